<?xml version="1.0" encoding="UTF-8"?>
<!-- Every value is a string with no default, so that an editor stores only what the user has typed. -->
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="org.trackzero.machine" name="Trackzero machine"
      description="A host with a floppy subsystem. A model's own settings are further keys, which trackzero list shows.">
    <AD id="base" type="String" required="false" name="Built-in machine" description="A built-in machine to start from, such as bbc-b. The other keys change it."/>
    <AD id="host" type="String" required="false" name="Host" description="The computer, by its name in trackzero list."/>
    <AD id="adapter" type="String" required="false" name="Board" description="The board that carries the chip, or none."/>
    <AD id="chip" type="String" required="false" name="Chip" description="The chip, such as wd1772, or none."/>
    <AD id="chip.clock" type="String" required="false" name="Chip's clock" description="Such as 16MHz. The default is the clock of the board."/>
    <AD id="chip.1" type="String" required="false" name="Chip 1" description="The chip in a further socket, on a board that has one."/>
    <AD id="chip.1.clock" type="String" required="false" name="Chip 1: clock" description="Such as 1MHz."/>
    <AD id="chip.2" type="String" required="false" name="Chip 2" description="The chip in a further socket, on a board that has one."/>
    <AD id="chip.2.clock" type="String" required="false" name="Chip 2: clock" description="Such as 1MHz."/>
    <AD id="chip.3" type="String" required="false" name="Chip 3" description="The chip in a further socket, on a board that has one."/>
    <AD id="chip.3.clock" type="String" required="false" name="Chip 3: clock" description="Such as 1MHz."/>
    <AD id="seed" type="String" required="false" name="Seed" description="An integer seed for weak bits and jitter. By default 0."/>
    <AD id="drive.0" type="String" required="false" name="Drive 0" description="A drive model, or none."/>
    <AD id="drive.0.rpm" type="String" required="false" name="Drive 0: speed" description="100 to 1000. By default the model's."/>
    <AD id="drive.0.double-step" type="String" required="false" name="Drive 0: 40/80 switch" description="true or false."/>
    <AD id="drive.0.step" type="String" required="false" name="Drive 0: step time" description="The minimum step interval, such as 6ms."/>
    <AD id="drive.0.settle" type="String" required="false" name="Drive 0: settling time" description="The head settling time, such as 15ms."/>
    <AD id="drive.0.spin-up" type="String" required="false" name="Drive 0: spin-up time" description="The time that the spindle takes to reach its speed, such as 500ms."/>
    <AD id="drive.0.wobble" type="String" required="false" name="Drive 0: wobble" description="The speed variation within one revolution, such as 1.5%."/>
    <AD id="drive.0.jitter" type="String" required="false" name="Drive 0: jitter" description="The maximum timing error of a pulse, such as 200ns."/>
    <AD id="disk.0" type="String" required="false" name="Disk 0" description="An image file, to which writes are saved."/>
    <AD id="drive.1" type="String" required="false" name="Drive 1" description="A drive model, or none."/>
    <AD id="drive.1.rpm" type="String" required="false" name="Drive 1: speed" description="100 to 1000. By default the model's."/>
    <AD id="drive.1.double-step" type="String" required="false" name="Drive 1: 40/80 switch" description="true or false."/>
    <AD id="drive.1.step" type="String" required="false" name="Drive 1: step time" description="The minimum step interval, such as 6ms."/>
    <AD id="drive.1.settle" type="String" required="false" name="Drive 1: settling time" description="The head settling time, such as 15ms."/>
    <AD id="drive.1.spin-up" type="String" required="false" name="Drive 1: spin-up time" description="The time that the spindle takes to reach its speed, such as 500ms."/>
    <AD id="drive.1.wobble" type="String" required="false" name="Drive 1: wobble" description="The speed variation within one revolution, such as 1.5%."/>
    <AD id="drive.1.jitter" type="String" required="false" name="Drive 1: jitter" description="The maximum timing error of a pulse, such as 200ns."/>
    <AD id="disk.1" type="String" required="false" name="Disk 1" description="An image file, to which writes are saved."/>
    <AD id="drive.2" type="String" required="false" name="Drive 2" description="A drive model, or none."/>
    <AD id="drive.2.rpm" type="String" required="false" name="Drive 2: speed" description="100 to 1000. By default the model's."/>
    <AD id="drive.2.double-step" type="String" required="false" name="Drive 2: 40/80 switch" description="true or false."/>
    <AD id="drive.2.step" type="String" required="false" name="Drive 2: step time" description="The minimum step interval, such as 6ms."/>
    <AD id="drive.2.settle" type="String" required="false" name="Drive 2: settling time" description="The head settling time, such as 15ms."/>
    <AD id="drive.2.spin-up" type="String" required="false" name="Drive 2: spin-up time" description="The time that the spindle takes to reach its speed, such as 500ms."/>
    <AD id="drive.2.wobble" type="String" required="false" name="Drive 2: wobble" description="The speed variation within one revolution, such as 1.5%."/>
    <AD id="drive.2.jitter" type="String" required="false" name="Drive 2: jitter" description="The maximum timing error of a pulse, such as 200ns."/>
    <AD id="disk.2" type="String" required="false" name="Disk 2" description="An image file, to which writes are saved."/>
    <AD id="drive.3" type="String" required="false" name="Drive 3" description="A drive model, or none."/>
    <AD id="drive.3.rpm" type="String" required="false" name="Drive 3: speed" description="100 to 1000. By default the model's."/>
    <AD id="drive.3.double-step" type="String" required="false" name="Drive 3: 40/80 switch" description="true or false."/>
    <AD id="drive.3.step" type="String" required="false" name="Drive 3: step time" description="The minimum step interval, such as 6ms."/>
    <AD id="drive.3.settle" type="String" required="false" name="Drive 3: settling time" description="The head settling time, such as 15ms."/>
    <AD id="drive.3.spin-up" type="String" required="false" name="Drive 3: spin-up time" description="The time that the spindle takes to reach its speed, such as 500ms."/>
    <AD id="drive.3.wobble" type="String" required="false" name="Drive 3: wobble" description="The speed variation within one revolution, such as 1.5%."/>
    <AD id="drive.3.jitter" type="String" required="false" name="Drive 3: jitter" description="The maximum timing error of a pulse, such as 200ns."/>
    <AD id="disk.3" type="String" required="false" name="Disk 3" description="An image file, to which writes are saved."/>
    <AD id="rom.os" type="String" required="false" name="Operating system ROM" description="A file. With none, the processor stays halted."/>
    <AD id="rom.0" type="String" required="false" name="ROM 0" description="A file."/>
    <AD id="rom.1" type="String" required="false" name="ROM 1" description="A file."/>
    <AD id="rom.2" type="String" required="false" name="ROM 2" description="A file."/>
    <AD id="rom.3" type="String" required="false" name="ROM 3" description="A file."/>
    <AD id="rom.4" type="String" required="false" name="ROM 4" description="A file."/>
    <AD id="rom.5" type="String" required="false" name="ROM 5" description="A file."/>
    <AD id="rom.6" type="String" required="false" name="ROM 6" description="A file."/>
    <AD id="rom.7" type="String" required="false" name="ROM 7" description="A file."/>
    <AD id="rom.8" type="String" required="false" name="ROM 8" description="A file."/>
    <AD id="rom.9" type="String" required="false" name="ROM 9" description="A file."/>
    <AD id="rom.10" type="String" required="false" name="ROM 10" description="A file."/>
    <AD id="rom.11" type="String" required="false" name="ROM 11" description="A file."/>
    <AD id="rom.12" type="String" required="false" name="ROM 12" description="A file."/>
    <AD id="rom.13" type="String" required="false" name="ROM 13" description="A file."/>
    <AD id="rom.14" type="String" required="false" name="ROM 14" description="A file."/>
    <AD id="rom.15" type="String" required="false" name="ROM 15" description="A file."/>
  </OCD>
  <Designate factoryPid="org.trackzero.machine">
    <Object ocdref="org.trackzero.machine"/>
  </Designate>
</metatype:MetaData>

-- Types KEYS into MAME's BBC Micro, and prints the seconds between the guest's writing 1 and then 2 to address $70.
local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces.program

local function await(value)
  while memory:read_u8(0x70) ~= value do emu.wait(0.005) end
  return machine.time:as_double()
end

-- emu.wait works only in a coroutine; the global keeps that coroutine from being collected.
timer = coroutine.create(function()
  emu.wait(1)
  machine.natkeyboard:post(os.getenv("FORMAT_KEYS"))
  emu.wait(40)
  machine.natkeyboard:post(os.getenv("LOAD_KEYS"))
  local start = await(1)
  print("seconds " .. await(2) - start)
  machine:exit()
end)
coroutine.resume(timer)

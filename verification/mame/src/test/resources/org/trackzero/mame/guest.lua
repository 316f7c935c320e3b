-- Plays the file "steps" against MAME's floppy controller, and writes one line for each step to the file "outcomes".
-- Step.java and Outcome.java have the two formats. Times are emulated microseconds since an index pulse.

local boards = {
  bbcbp = { chip = ":wd_fdc", drive = ":wd_fdc:0:525qd", registers = 0xFE84, latch = 0xFE80, mfm = 0x21, fm = 0x29 },
  bbcmc = { chip = ":wd_fdc", drive = ":wd_fdc:0:35dd", registers = 0xFE28, latch = 0xFE24, mfm = 0x05, fm = 0x25 },
  trs80l2 = { chip = ":fdc", drive = ":floppy0:80t_qd", registers = 0x37EC, latch = 0x37E0, fm = 0x01,
              switch = "Floppy Disc Drives" },
}
local COMMAND, STATUS, TRACK, SECTOR, DATA = 0, 0, 1, 2, 3
local TIMEOUT = 3000000

local machine = manager.machine
local board = boards[machine.system.name]
local bus = machine.devices[":maincpu"].spaces.program
local outcomes = assert(io.open("outcomes", "w"))
local epoch = 0

-- A pin is read from the device's saved-state fields, which has no side effect.
local function pin(tag, name)
  local item = emu.item(machine.devices[tag].items["0/" .. name])
  return function() return item:read(0) ~= 0 end
end
local intrq, drq, index = pin(board.chip, "intrq"), pin(board.chip, "drq"), pin(board.drive, "idx")

local function now() return math.floor(machine.time:as_double() * 1e6 + 0.5) - epoch end
local function pause(micros) emu.wait(micros / 1e6) end
local function read(register) return bus:read_u8(board.registers + register) end
local function write(register, value) bus:write_u8(board.registers + register, value) end

-- Everything begins 100 us into a millisecond, well away from the index and from any ID mark.
local function nextTick() pause(1000 - (now() - 100) % 1000) end

-- Serves requests until the interrupt or the limit. Returns the time of the first, and the bytes that crossed.
local function serve(command, supply, limit, poll)
  local first, bytes, count = -1, {}, 0
  local start = now()
  write(COMMAND, command)
  for _ = 1, limit // poll do
    pause(poll)
    if drq() then
      count = count + 1
      if count == 1 then first = now() - start end
      if supply == "-" then
        bytes[count] = ("%02x"):format(read(DATA))
      else
        bytes[count] = 2 * count <= #supply and supply:sub(2 * count - 1, 2 * count) or supply:sub(-2)
        write(DATA, tonumber(bytes[count], 16))
      end
    end
    if intrq() then break end
  end
  return first, table.concat(bytes)
end

local function step(density, command, track, sector, data, rest, limit, supply)
  command, limit = math.tointeger(command), math.tointeger(limit)
  bus:write_u8(board.latch, board[density])
  write(TRACK, math.tointeger(track))
  write(SECTOR, math.tointeger(sector))
  write(DATA, math.tointeger(data))
  pause(100 + 1000 * rest)
  nextTick()

  -- A false sync can end a byte of Read Track after 18 us.
  local poll = density == "fm" and 40 or command & 0xF0 == 0xE0 and 10 or 20
  local start = now()
  local first, bytes = serve(command, supply, limit > 0 and 1000 * limit or TIMEOUT, poll)
  local took = now() - start
  if not intrq() and command & 0xF0 ~= 0xD0 then write(COMMAND, 0xD0) end
  pause(100)
  nextTick()

  local interrupted = intrq()
  local status = read(STATUS)
  outcomes:write(("%d %d %d %d %d %d %d %d %s %s x%s\n"):format(start, now() - start, took, first, status,
    read(TRACK), read(SECTOR), read(DATA), interrupted, intrq(), bytes))
end

local function play()
  if board.switch then -- Without it the TRS-80's status register always reads $FF.
    local field = machine.ioport.ports[":CONFIG"].fields[board.switch]
    field.user_value = field.mask
  end
  pause(100000)
  bus:write_u8(board.latch, board.fm)
  pause(100000)
  write(COMMAND, 0x08)
  pause(450000)
  read(STATUS)
  while index() do pause(2) end
  while not index() do pause(2) end
  epoch = now()

  for line in io.lines("steps") do
    local words = {}
    for word in line:gmatch("%S+") do words[#words + 1] = #words > 0 and #words < 7 and tonumber(word) or word end
    step(table.unpack(words))
  end
end

-- emu.wait works only in a coroutine, and the global keeps that from being collected.
guest = coroutine.create(function()
  local finished, problem = pcall(play)
  if not finished then print(problem) end
  outcomes:close()
  machine:exit()
end)
coroutine.resume(guest)

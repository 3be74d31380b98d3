-- OSRM's car profile, adapted to the vehicle that settings.lua describes. Shuttleplan writes that file, and puts it
-- and OSRM's car.lua beside this one.

api_version = 4

local car = require('car')
local settings = require('settings')
local Measure = require('lib/measure')
local Tags = require('lib/tags')
local WayHandlers = require('lib/way_handlers')

-- The most specific comes first.
local BUS_KEYS = { 'bus', 'psv' }

local LIMITS = {
  { key = 'maxheight', parse = Measure.get_max_height, needed = settings.height },
  { key = 'maxwidth', parse = Measure.get_max_width, needed = settings.width },
  { key = 'maxlength', parse = Measure.get_max_length, needed = settings.length },
  { key = 'maxweight', parse = Measure.get_max_weight, needed = settings.kilograms },
}

-- A second on a track, an alley or the like weighs as much as this many on a street.
local BACK_WAY_WEIGHT = 10
local BACK_WAY_SERVICES = Set { 'alley', 'driveway', 'parking', 'parking_aisle', 'drive-through' }

-- Such a turn, as round the tip of a traffic island, is a U-turn in all but name.
local HAIRPIN_DEGREES = 170

local BUSWAY_KMH = 40

local function is_set(element, key)
  local value = element:get_value_by_key(key)
  return value ~= nil and value ~= 'no'
end

local function open_bus_lanes(profile)
  for position, key in ipairs(BUS_KEYS) do
    table.insert(profile.access_tags_hierarchy, position, key)
    -- This list brings in both the exceptions to turn restrictions and oneway:bus.
    table.insert(profile.restrictions, position, key)
    profile.access_tag_blacklist[key] = nil
    profile.access_tag_whitelist[key] = true
  end
  profile.speeds.highway.busway = BUSWAY_KMH
  profile.barrier_whitelist.bus_trap = settings.is_bus
  profile.barrier_whitelist.sump_buster = settings.is_bus
end

local function setup()
  local profile = car.setup()
  profile.vehicle_height = settings.height
  profile.vehicle_width = settings.width
  profile.vehicle_length = settings.length
  profile.vehicle_weight = settings.kilograms
  profile.turn_penalty = profile.turn_penalty * settings.turn_factor
  -- Nothing asks to exclude tolls or motorways, and each such choice slows the preparation.
  profile.excludable = Sequence {}
  if settings.bus_lanes then
    open_bus_lanes(profile)
  else
    profile.avoid.busway = true
  end
  return profile
end

-- The car profile reads only one of a way's physical and legal limits, and almost none of a node's.
local function is_too_large_for(element)
  for _, limit in ipairs(LIMITS) do
    local most = limit.parse(element:get_value_by_key(limit.key))
    if most and most < limit.needed then
      return true
    end
  end
  return false
end

local function process_node(profile, node, result, relations)
  car.process_node(profile, node, result, relations)
  local bans_buses = settings.is_bus and find_access_tag(node, BUS_KEYS) == 'no'
  if settings.is_large and (bans_buses or is_too_large_for(node)) then
    if obstacle_map then
      obstacle_map:add(node, Obstacle.new(obstacle_type.barrier))
    else
      -- Before OSRM 6.
      result.barrier = true
    end
  end
end

local function has_contraflow_lane(way)
  for _, key in ipairs { 'busway', 'busway:left', 'busway:right' } do
    if way:get_value_by_key(key) == 'opposite_lane' then
      return true
    end
  end
  local against = way:get_value_by_key('oneway') == '-1' and ':forward' or ':backward'
  for _, key in ipairs(BUS_KEYS) do
    local lanes = tonumber(way:get_value_by_key('lanes:' .. key .. against) or '0')
    local access = way:get_value_by_key(key .. against)
    if (lanes and lanes > 0) or access == 'yes' or access == 'designated' then
      return true
    end
  end
  return false
end

-- A bus keeps to the bans on buses even where it may not use their privileges.
local function apply_bus_bans(way, result, data)
  local forward, backward = Tags.get_forward_backward_by_set(way, data, BUS_KEYS)
  local oneway = Tags.get_value_by_prefixed_sequence(way, BUS_KEYS, 'oneway')
  if forward == 'no' or oneway == '-1' then
    result.forward_mode = mode.inaccessible
  end
  if backward == 'no' or oneway == 'yes' then
    result.backward_mode = mode.inaccessible
  end
end

-- The car profile looks its handlers up for each way, so it calls this one in place of its own.
local car_oneway = WayHandlers.oneway
function WayHandlers.oneway(profile, way, result, data)
  if not (settings.bus_lanes and has_contraflow_lane(way)) then
    car_oneway(profile, way, result, data)
  end
  if settings.is_bus then
    apply_bus_bans(way, result, data)
  end
end

-- OSRM chooses a route by its rates, and times it by its speeds.
local function slow_down(way, result, direction)
  local car_speed = result[direction .. '_speed']
  if car_speed <= 0 or result[direction .. '_mode'] ~= mode.driving then
    return
  end
  local speed = math.min(car_speed * settings.speed_share, settings.top_kmh)
  local rate = result[direction .. '_rate'] * speed / car_speed
  if way:get_value_by_key('highway') == 'track' or BACK_WAY_SERVICES[way:get_value_by_key('service')] then
    rate = rate / BACK_WAY_WEIGHT
  end
  result[direction .. '_speed'] = speed
  result[direction .. '_rate'] = rate
end

local function forbids_halting(way, result)
  local highway = way:get_value_by_key('highway') or ''
  local is_fast = highway == 'motorway' or is_set(way, 'motorroad')
  local is_ramp = highway:match('_link$') ~= nil
  local is_structure = is_set(way, 'tunnel') or is_set(way, 'bridge')
  return is_fast or is_ramp or is_structure or result.roundabout or result.circular
end

local function process_way(profile, way, result, relations)
  car.process_way(profile, way, result, relations)
  if result.forward_mode == mode.inaccessible and result.backward_mode == mode.inaccessible then
    return
  end
  if settings.traffic_side then
    result.is_left_hand_driving = settings.traffic_side == 'left'
  end
  if not settings.is_large then
    return
  end
  if is_too_large_for(way) then
    result.forward_mode = mode.inaccessible
    result.backward_mode = mode.inaccessible
  end
  slow_down(way, result, 'forward')
  slow_down(way, result, 'backward')
  if forbids_halting(way, result) then
    result.is_startpoint = false
  end
end

-- The weight keeps a route from turning round wherever it has a choice. The time that it takes stays true.
local function process_turn(profile, turn)
  car.process_turn(profile, turn)
  local is_hairpin = turn.number_of_roads > 2 and math.abs(turn.angle) >= HAIRPIN_DEGREES
  if settings.is_large and (turn.is_u_turn or is_hairpin) then
    turn.weight = constants.max_turn_weight
  end
end

return {
  setup = setup,
  process_way = process_way,
  process_node = process_node,
  process_turn = process_turn,
}

"""The three peers. Each is imported only when it is run, since their native libraries may not share a process."""

from datetime import timedelta

import numpy as np

from bench.peers.problem import FIRST_VISIT, START, WORKPLACE, Problem, Route, VehicleType


def _fleet(types: list[VehicleType]) -> list[VehicleType]:
    return [vehicle for vehicle in types for _ in range(vehicle.count)]


def pyvrp(problem: Problem, types: list[VehicleType], seconds: float, seed: int) -> list[Route]:
    import pyvrp as api
    from pyvrp.stop import MaxRuntime

    # Its penalty for one unit of overload has a ceiling, which finer units lift above these costs.
    load_units = 100
    pairs = [choice for choice in problem.choices() if len(choice) > 1]
    pair_of = {visit: number for number, pair in enumerate(pairs) for visit in pair}
    clients = [
        api.Client(FIRST_VISIT + visit, [load_units * riders], required=visit not in pair_of, group=pair_of.get(visit))
        for visit, riders in enumerate(problem.riders)
    ]
    profiles = list({vehicle.metre_cost: vehicle for vehicle in types}.values())
    vehicles = [
        api.VehicleType(
            vehicle.count,
            [load_units * vehicle.passengers],
            START,
            WORKPLACE,
            vehicle.fixed_cost,
            shift_duration=problem.most_seconds,
            profile=[profile.metre_cost for profile in profiles].index(vehicle.metre_cost),
        )
        for vehicle in types
    ]
    data = api.ProblemData(
        [api.Location(0, 0) for _ in problem.metres],
        clients,
        [api.Depot(START), api.Depot(WORKPLACE)],
        vehicles,
        [problem.costs(profile) for profile in profiles],
        [problem.seconds for _ in profiles],
        [api.ClientGroup(pair) for pair in pairs],
    )
    solution = api.solve(data, MaxRuntime(seconds), seed, collect_stats=False).best
    return [
        (types[route.vehicle_type()].contract, [activity.idx for activity in route if activity.is_client()])
        for route in solution.routes()
    ]


def vroom(problem: Problem, types: list[VehicleType], seconds: float, _seed: int) -> list[Route]:
    import vroom as api

    model = api.Input()
    fleet = _fleet(types)
    for number, vehicle in enumerate(types):
        model.set_durations_matrix(str(number), problem.seconds.astype(np.uint32))
        model.set_costs_matrix(str(number), problem.costs(vehicle).astype(np.uint32))
    for number, vehicle in enumerate(fleet):
        terms = {"costs": api.VehicleCosts(vehicle.fixed_cost), "max_travel_time": problem.most_seconds}
        model.add_vehicle(
            api.Vehicle(number, START, WORKPLACE, str(types.index(vehicle)), [vehicle.passengers], **terms)
        )
    for visit, riders in enumerate(problem.riders):
        model.add_job(api.Job(visit, location=FIRST_VISIT + visit, pickup=[riders]))
    deepest_exploration = 5
    threads = 1
    steps = model.solve(deepest_exploration, threads, timedelta(seconds=seconds)).routes
    by_vehicle = steps[steps["type"] == "job"].groupby("vehicle_id")
    return [(fleet[number].contract, [int(visit) for visit in jobs["id"]]) for number, jobs in by_vehicle]


def ortools(problem: Problem, types: list[VehicleType], seconds: float, _seed: int) -> list[Route]:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    fleet = _fleet(types)
    price_of_skipping = 10**8
    nodes = pywrapcp.RoutingIndexManager(
        len(problem.metres), len(fleet), [START] * len(fleet), [WORKPLACE] * len(fleet)
    )
    model = pywrapcp.RoutingModel(nodes)
    arc_costs = {vehicle: model.RegisterTransitMatrix(problem.costs(vehicle).tolist()) for vehicle in types}
    for number, vehicle in enumerate(fleet):
        model.SetFixedCostOfVehicle(vehicle.fixed_cost, number)
        model.SetArcCostEvaluatorOfVehicle(arc_costs[vehicle], number)
    loads = model.RegisterUnaryTransitVector([0] * FIRST_VISIT + problem.riders)
    model.AddDimensionWithVehicleCapacity(loads, 0, [vehicle.passengers for vehicle in fleet], True, "riders")
    model.AddDimension(model.RegisterTransitMatrix(problem.seconds.tolist()), 0, problem.most_seconds, True, "seconds")
    for choice in problem.choices():
        model.AddDisjunction([nodes.NodeToIndex(FIRST_VISIT + visit) for visit in choice], price_of_skipping)
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    solution = model.SolveWithParameters(search)

    def visits_after(index: int) -> list[int]:
        following = solution.Value(model.NextVar(index))
        return [] if model.IsEnd(following) else [nodes.IndexToNode(following) - FIRST_VISIT, *visits_after(following)]

    routes = [(vehicle.contract, visits_after(model.Start(number))) for number, vehicle in enumerate(fleet)]
    return [route for route in routes if route[1]]

"""The same rectangular frame, built and solved in anaStruct and in PyNite.

Both take plain data with EI, uniform loads on beams and Fx at nodes. Neither has members that
keep their length, so they get a large EA, and agree with us to about 1e-4.
"""

STIFF = 1e7  # EA over EI


def in_anastruct(model):
    from anastruct import SystemElements

    system, ids = SystemElements(), {}
    for member in model["members"]:
        places = [model["nodes"][name] for name in member["ends"]]
        EI = member["EI"]
        ids["-".join(member["ends"])] = system.add_element(places, EA=STIFF * EI, EI=EI)
    for name in model["supports"]:
        system.add_support_fixed(system.find_node_id(model["nodes"][name]))
    for load in model["loads"]:
        if "w" in load:
            system.q_load(-load["w"], ids[load["member"]], direction="y")
        else:
            system.point_load(system.find_node_id(model["nodes"][load["node"]]), Fx=load["Fx"])
    system.solve()
    return system, {name: -system.element_map[n].node_1.Tz for name, n in ids.items()}


def in_pynite(model):
    from Pynite import FEModel3D

    system = FEModel3D()
    system.add_material("unit", E=1, G=1, nu=0.3, rho=0)
    for name, (x, y) in model["nodes"].items():
        system.add_node(name, x, y, 0)
        fixed = name in model["supports"]
        system.def_support(name, fixed, fixed, True, True, True, fixed)
    for EI in {member["EI"] for member in model["members"]}:
        system.add_section(str(EI), STIFF * EI, EI, EI, EI)
    for member in model["members"]:
        system.add_member("-".join(member["ends"]), *member["ends"], "unit", str(member["EI"]))
    for load in model["loads"]:
        if "w" in load:
            system.add_member_dist_load(load["member"], "FY", -load["w"], -load["w"])
        else:
            system.add_node_load(load["node"], "FX", load["Fx"])
    system.analyze_linear(check_stability=False)
    return system, {name: -member.f()[5, 0] for name, member in system.members.items()}


def with_EI(frame):
    """A frame of ratios k, as plain data with EI."""
    model = frame.to_dict()
    model["nodes"] = {name: list(place) for name, place in frame.nodes.items()}
    for member in model["members"]:
        (x1, y1), (x2, y2) = (frame.nodes[name] for name in member["ends"])
        member["EI"] = 1e4 * member.pop("k") * (abs(x2 - x1) + abs(y2 - y1)) / 2
    return model


def require_agreement(ours, theirs, peer):
    worst = max(abs(ours[end] - moment) for end, moment in theirs.items())
    if worst > 1e-3 * max(map(abs, ours.values())):
        raise AssertionError(f"{peer} differs from us by {worst:g}")

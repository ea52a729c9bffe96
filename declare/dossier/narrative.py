"""The parts of the document that only the operator can write."""

from declare.dossier.base import Model, Name, about


class Narrative(Model):
    """Each is Markdown, or the name of a `.md` file in the dossier's folder."""

    aims: Name | None = about("Aims of the study: why it was made, and what it covers", None)
    team: Name | None = about("Study team: who made it, and their qualifications", None)
    data_limits: Name | None = about(
        "Data and their limits: the sources, and what they do not cover", None
    )
    process: Name | None = about(
        "Process: the activities, processes and products, the sources of risk in them, and the "
        "conditions in which an accident can happen (order 114, item 6(2), paragraph 5)",
        None,
    )
    surroundings: Name | None = about(
        "Surroundings: the facility and its geographic position, its natural conditions, and what"
        " stands around it (order 114, item 6(2), paragraph 2)",
        None,
    )
    management: Name | None = about(
        "Safety management system: the prevention policy, organisation and training (order 114, "
        "item 6(2))",
        None,
    )
    past_accidents: Name | None = about(
        "Past accidents: here and with the same substances and processes elsewhere, what was "
        "learnt, and which measures were taken because of them (order 114, item 6(2), paragraph "
        "13)",
        None,
    )
    safety_equipment: Name | None = about(
        "Safety equipment: safe limits of the process, and what keeps it within them (order 114, "
        "item 6(2), paragraph 14)",
        None,
    )
    emergency_plans: Name | None = about(
        "Emergency plans: alert, response, and the means to contain and clear an accident (order "
        "114, item 6(2), paragraph 16)",
        None,
    )
    public_advice: Name | None = about(
        "Advice to the public: how neighbours are warned, and what they should do", None
    )

    # The safety report of order 114.
    civil_protection: Name | None = about(
        "Civil protection: the measures that the law requires and that have been carried out "
        "(order 114, item 6(1))",
        None,
    )
    fire_safety: Name | None = about(
        "Fire safety: the measures carried out, such as alarms, extinguishing and water supply "
        "(order 114, item 6(1))",
        None,
    )
    technogenic_safety: Name | None = about(
        "Technogenic safety: the measures carried out, such as identification, inspections and "
        "insurance (order 114, item 6(1))",
        None,
    )
    labour_protection: Name | None = about(
        "Labour protection: the measures carried out, such as permits, training and protective "
        "equipment (order 114, item 6(1))",
        None,
    )
    environmental_protection: Name | None = about(
        "Environmental safety and protection: the measures carried out for air, water, soil and "
        "waste (order 114, item 6(1))",
        None,
    )
    sanitary_safety: Name | None = about(
        "Sanitary and epidemic safety: the measures carried out, such as the sanitary zone and "
        "air monitoring (order 114, item 6(1))",
        None,
    )
    town_planning: Name | None = about(
        "Town planning: the measures carried out, such as siting, separation distances and "
        "commissioning (order 114, item 6(1))",
        None,
    )
    geology: Name | None = about(
        "Geological conditions: relief, soils, seismicity, landslides and subsidence (order 114, "
        "item 6(2), paragraph 2)",
        None,
    )
    hydrography: Name | None = about(
        "Hydrographic conditions: rivers, groundwater, flooding, and where a spill would drain "
        "(order 114, item 6(2), paragraph 2)",
        None,
    )
    history: Name | None = about(
        "History of the facility: where it bears on safety; it may be left out (order 114, item "
        "6(2), paragraph 2)",
        None,
    )
    hazard_sources: Name | None = about(
        "Hazard sources: the units that can cause an accident, and what makes each dangerous "
        "(order 114, item 6(2), paragraph 3)",
        None,
    )
    neighbours: Name | None = about(
        "Neighbours and the domino effect: hazardous sites, other businesses and building zones "
        "that could start or worsen an accident, or that there are none (order 114, item 6(2), "
        "paragraph 4)",
        None,
    )
    substance_threats: Name | None = about(
        "Chemical behaviour and delayed threats: each substance's reactions and products of "
        "burning, and its immediate and delayed harm to health, infrastructure and the "
        "environment, from its safety data sheet (order 114, item 6(2), paragraph 6)",
        None,
    )
    causes_operation: Name | None = about(
        "Causes in operation: the failures and errors that can lead to an accident (order 114, "
        "item 6(2), paragraph 8)",
        None,
    )
    causes_outside: Name | None = about(
        "Outside causes: the events at other sites, on roads and at building works that can lead "
        "to an accident, with the domino effect (order 114, item 6(2), paragraph 9)",
        None,
    )
    causes_natural: Name | None = about(
        "Natural causes: the floods, storms, lightning, earthquakes or wildfires that can lead to"
        " an accident (order 114, item 6(2), paragraph 10)",
        None,
    )
    causes_armed: Name | None = about(
        "Armed aggression: the strikes, fragments, sabotage or loss of power that can lead to an "
        "accident (order 114, item 6(2), paragraph 11)",
        None,
    )
    limiting_equipment: Name | None = about(
        "Equipment that limits consequences: for health, infrastructure and the environment, such"
        " as bunds, water curtains and scrubbers (order 114, item 6(2), paragraph 15)",
        None,
    )
    alert: Name | None = about(
        "Warning: who warns the staff, the neighbours and the services of an inside or outside "
        "threat, and by what means (order 114, item 6(2), paragraph 16)",
        None,
    )
    mitigation: Name | None = about(
        "Measures carried out to limit and clear consequences: those already done, not those "
        "planned (order 114, item 6(2), paragraph 17)",
        None,
    )

    # The prevention policy of order 115.
    policy_approval: Name | None = about(
        "Approval of the policy: the operator's order that approves it, with its date and number "
        "(order 115, item I.3)",
        None,
    )
    activity_kind: Name | None = about(
        "Kind of activity: its code and name under КВЕД (order 115, item II.2(1))",
        None,
    )
    structure: Name | None = about(
        "Structure and duties: the facility's departments, and who does what (order 115, item "
        "II.2(1))",
        None,
    )
    policy_aim: Name | None = about(
        "Aim of the policy: what the operator means to achieve by its measures (order 115, item "
        "II.2(2))",
        None,
    )
    policy_publication: Name | None = about(
        "Publication: how and where the policy is made known (order 115, item II.2(3))",
        None,
    )
    organisation: Name | None = about(
        "Organisation and staff: duties, awareness, training, and what is required of contractors"
        " (order 115, item II.3(2))",
        None,
    )
    hazard_identification: Name | None = about(
        "Identifying and assessing the main threats: the procedures for normal work and for "
        "deviations, with likelihood and severity (order 115, item II.3(2))",
        None,
    )
    operational_control: Name | None = about(
        "Operational control: the procedures and instructions for safe work, and for idle periods"
        " (order 115, item II.3(2))",
        None,
    )
    change_management: Name | None = about(
        "Management of change: how a modernisation is planned and approved (order 115, item "
        "II.3(2))",
        None,
    )
    emergency_planning: Name | None = about(
        "Planning for an accident: how the emergency plans are drawn up, checked, updated and "
        "taught (order 115, item II.3(2))",
        None,
    )
    monitoring: Name | None = about(
        "Monitoring: how progress towards the aims is assessed, and failures are investigated and"
        " corrected (order 115, item II.3(2))",
        None,
    )
    audit: Name | None = about(
        "Audit and review: how the system's effectiveness is assessed and recorded (order 115, "
        "item II.3(2))",
        None,
    )
    planned_detection: Name | None = about(
        "Early detection and warning and automatic fire protection: what is planned, and by when "
        "(order 115, item II.4(1))",
        None,
    )
    planned_dispatch: Name | None = about(
        "Dispatch service: what is planned, and by when (order 115, item II.4(2))",
        None,
    )
    planned_formations: Name | None = about(
        "Civil protection units and their equipment: what is planned, and by when (order 115, "
        "item II.4(3))",
        None,
    )
    planned_plans: Name | None = about(
        "Drawing up and adopting emergency plans: what is planned, and by when (order 115, item "
        "II.4(4))",
        None,
    )
    planned_drills: Name | None = about(
        "Drills and exercises: what is planned, and by when (order 115, item II.4(5))",
        None,
    )
    planned_protection: Name | None = about(
        "Collective and personal protection: what is planned, and by when (order 115, item "
        "II.4(6))",
        None,
    )
    planned_reserves: Name | None = about(
        "Material reserves: what is planned, and by when (order 115, item II.4(7))",
        None,
    )
    planned_evacuation: Name | None = about(
        "Evacuation of staff and property: what is planned, and by when (order 115, item II.4(8))",
        None,
    )
    planned_rescue: Name | None = about(
        "Rescue service cover: what is planned, and by when (order 115, item II.4(9))",
        None,
    )
    planned_insurance: Name | None = about(
        "Liability insurance: what is planned, and by when (order 115, item II.4(10))",
        None,
    )
    planned_engineering: Name | None = about(
        "Engineering measures of civil protection: what is planned, and by when (order 115, item "
        "II.4(11))",
        None,
    )

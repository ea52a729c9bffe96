"""The parts of the document that only the operator can write."""

from declare.dossier.base import Model, Name, about


class Narrative(Model):
    """Each is Markdown, or the name of a `.md` file in the dossier's folder."""

    aims: Name | None = about("Aims of the study: why it was made, and what it covers", None)
    team: Name | None = about("Study team: who made it, and their qualifications", None)
    data_limits: Name | None = about(
        "Data and their limits: the sources, and what they do not cover", None
    )
    process: Name | None = about("Process: the activities, and the sources of risk in them", None)
    surroundings: Name | None = about(
        "Surroundings: natural conditions, neighbours, and sources of domino effects", None
    )
    management: Name | None = about(
        "Safety management system: the prevention policy, organisation and training", None
    )
    past_accidents: Name | None = about(
        "Past accidents: here and at like facilities, and what was learnt", None
    )
    safety_equipment: Name | None = about(
        "Safety equipment: safe limits of the process, and what keeps it within them", None
    )
    emergency_plans: Name | None = about(
        "Emergency plans: alert, response, and the means to contain and clear an accident", None
    )
    public_advice: Name | None = about(
        "Advice to the public: how neighbours are warned, and what they should do", None
    )

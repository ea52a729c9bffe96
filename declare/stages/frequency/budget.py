"""What to say of logic that cannot be solved within the budget or the memory."""

from declare.messages import DossierError, KeyPath, Notice, faults_of, notice
from declare.methods.fault_tree import engine


def unsolved(path: KeyPath, error: engine.TooLargeError | MemoryError) -> Notice:
    if isinstance(error, MemoryError):
        return notice(
            path,
            "there is too little memory to solve this logic, which may take up to 3 GB: close "
            "other programs, raise the limit on memory (ulimit -v), or analyse its main gates "
            "one by one (tree --top GATE)",
        )
    return notice(
        path,
        "the logic is too large to solve exactly within {nodes} million diagram nodes and "
        "{steps} million steps: analyse its main gates one by one (tree --top GATE), and "
        "replace those that share no events with the rest by their probabilities",
        nodes=engine.NODE_BUDGET // 10**6,
        steps=engine.WORK_BUDGET // 10**6,
    )


def came_of(error: DossierError, cause: engine.TooLargeError | MemoryError) -> bool:
    """Then the dossier is not wrong, and a search must not pass over it as if it were."""
    template = unsolved((), cause).message.template
    return any(fault.message.template == template for fault in faults_of(error))

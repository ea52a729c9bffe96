"""The gates of the fault trees."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from declare.dossier.base import Count, Entry, NodeId, about
from declare.dossier.numbers import RefusalError
from declare.methods.fault_tree import logic

Inputs = Annotated[tuple[NodeId, ...], Field(min_length=1)]


class Gate(Entry):
    and_: Inputs | None = about("AND: true when all of these are", None, alias="and")
    or_: Inputs | None = about("OR: true when any of these is", None, alias="or")
    atleast: Annotated[Count, Field(ge=1)] | None = about(
        "At least: true when this many of the inputs are", None
    )
    of: Inputs | None = about("Out of: the inputs of the vote", None)
    not_: NodeId | None = about("NOT: true when this one is not", None, alias="not")
    xor: Annotated[Inputs, Field(min_length=2, max_length=2)] | None = about(
        "XOR: true when just one of these two is", None
    )

    @model_validator(mode="after")
    def _one_connective(self) -> Self:
        self.only_with("of", "atleast")
        self.only_with("atleast", "of")
        self.one_of("and_", "or_", "atleast", "not_", "xor")
        if self.atleast and self.of and self.atleast > len(self.of):
            raise RefusalError(
                "{needed} of {inputs} inputs can never happen: lower the number, or add inputs",
                below=("atleast",),
                needed=self.atleast,
                inputs=len(self.of),
            )
        return self

    @property
    def logic(self) -> logic.Gate:
        if self.and_:
            return logic.Gate("and", self.and_)
        if self.or_:
            return logic.Gate("or", self.or_)
        if self.not_:
            return logic.Gate("not", (self.not_,))
        if self.xor:
            return logic.Gate("xor", self.xor)
        return logic.Gate("atleast", self.of or (), self.atleast or 0)

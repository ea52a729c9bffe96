"""What all tabs share: the folder, its drafts and the workers."""

import asyncio
from functools import lru_cache

from declare.web.answers import stamps_of
from declare.web.draft import Draft, Drafts
from declare.web.editing.picture import shown_picture
from declare.web.worker import Worker
from declare.web.workspace import Workspace


class Services:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self.drafts = workspace, Drafts(workspace)
        # Apart, so that no study or document holds up the results of an edit.
        self.live, self.studies, self.documents = Worker(15.0), Worker(5.0), Worker(0.5)

    def start(self) -> None:
        self.live.start()

    def stop(self) -> None:
        for worker in (self.live, self.studies, self.documents):
            worker.close()

    async def draft(self, name: str) -> Draft:
        return self.drafts.known(name) or self.drafts.opened(
            name, await asyncio.to_thread(self.drafts.read, name)
        )

    def picture(self, name: str) -> tuple[bytes, tuple[int, int]]:
        return _picture(self.workspace, name, self.stamp(name))

    def stamp(self, name: str) -> object:
        [stamp] = stamps_of([self.workspace.path(name)]).values()
        return stamp


@lru_cache(maxsize=4)
def _picture(workspace: Workspace, name: str, stamp: object) -> tuple[bytes, tuple[int, int]]:
    return shown_picture(workspace, name)

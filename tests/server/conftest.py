import pytest_asyncio

from support.editor import running_editor


@pytest_asyncio.fixture
async def editor():
    async with running_editor() as running:
        yield running

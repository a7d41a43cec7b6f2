import pytest


async def test_comparing_with_another_text(editor):
    await editor.open("S -> a | b")
    old = {"uri": "file:///old.y", "languageId": "", "version": 0, "text": "%%\ns : 'a' ;"}
    params = {"textDocument": {"uri": editor.uri}, "old": old, "newName": "mine"}
    answer = await editor.client.protocol.send_request_async("gram/diff", params)
    assert (answer.same, answer.only_new) == (False, ["b"])
    assert "Only mine derives this:\n  b\n" in answer.text
    with pytest.raises(Exception, match=r"the old grammar cannot be compared\. line 2"):
        await editor.client.protocol.send_request_async("gram/diff", params | {"old": old | {"text": "%%\ns : ) ;"}})

import pytest

from coalign._cli.main import main


@pytest.fixture
def ask(monkeypatch, capsys):
    def answer(instruction, line=""):
        monkeypatch.setenv("_COALIGN_COMPLETE", instruction)
        monkeypatch.setenv("COMP_WORDS", f"coalign {line}")
        monkeypatch.setenv("COMP_CWORD", str(len(line.split(" "))))
        with pytest.raises(SystemExit, match="0"):
            main()
        return capsys.readouterr().out

    return answer


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_the_script(ask, shell):
    assert f"_COALIGN_COMPLETE={shell}_complete" in ask(f"{shell}_source")


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("s", "plain,sample plain,stats plain,support"),
        ("count --gap-o", "plain,--gap-open"),
        ("count A C --scoring bl", "plain,blastn plain,blastp"),
        ("count A C --gap oops --minimize gap_", "plain,gap_opens"),
        ("pick A C --rule r", "plain,right"),
        ("list A C --format s", "plain,sam"),
        ("count a.fa b", "file,b"),
        ("batch a.fa --reference r", "file,r"),
        ("plot A C -o t", "file,t"),
        ("nonsense x", ""),
    ],
)
def test_what_is_offered(ask, line, offers):
    assert ask("bash_complete", line).split() == offers.split()

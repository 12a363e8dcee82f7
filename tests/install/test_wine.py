"""The real .cmd files, Windows Python, xlwings' DLL and COM, under Wine. One file, so that one PC serves it all."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import version

import openpyxl
import pytest

from install.support.environment import SOURCE
from tests.install import com_cases
from tests.install.site import altered, cut_off
from tests.install.wine import NEEDS, PC, PYTHON_VERSION, zipped
from teu_xl import __version__
from teu_xl.functions import FUNCTIONS
from teu_xl.hosts.excel.xlam import stored_settings

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        sys.platform != "linux" or not all(map(shutil.which, NEEDS)),
        reason=f"needs Linux with {', '.join(NEEDS)}",
    ),
]

FIRST_RELEASE, SECOND_RELEASE = "658aa1f", "13f18f5"
PROOF = "TEU_LAMBDA(2, 260, 300, 10) = 4.12e-08"
EXCEL = r"HKLM\Software\Classes\CLSID\{00024500-0000-0000-C000-000000000046}"


@pytest.fixture(scope="module")
def pc(tmp_path_factory):
    computer = PC(tmp_path_factory.mktemp("wine"))
    python = computer.path(computer.home / "env/Scripts/python.exe")
    computer.register(r"HKLM\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "", "EXCEL.EXE")
    computer.register(r"HKLM\Software\Classes\Excel.Application\CLSID", "", EXCEL.rpartition("\\")[2])
    computer.register(rf"{EXCEL}\LocalServer32", "", rf'"{python}" -I C:\tools\excel.py')
    computer.register(rf"{EXCEL}\PythonCOM", "", "__main__.Everything")
    set_excel(computer, "sound")
    yield computer
    computer.close()


@pytest.fixture(scope="module")
def checkout(pc, site):
    """The installer in a copy of the project, with its downloads on `site`."""
    folder = pc.user / "Мои проекты (1)"
    shutil.copytree(SOURCE, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests", "dist"))
    start = "import runpy; runpy.run_module('pip', run_name='__main__')"
    site.publish(folder, pc.embeddable_python(), zipped({**pc.pip, "__main__.py": start}))
    return folder / "install"


@pytest.fixture(scope="module")
def bundle(pc, site, checkout):
    """The installer in the extracted bundle. Its wheels go on `site` too."""
    folder = extract_bundle(checkout.parent, pc.user / "Загрузки (2)", "--python-zip", site.folder / "PYTHON")
    shutil.copytree(pc.build_wheels, site.folder / "wheels")
    ours = shutil.ignore_patterns("teu_xl-*")
    shutil.copytree(folder / "wheels", site.folder / "wheels", ignore=ours, dirs_exist_ok=True)
    pc.variables["PIP_FIND_LINKS"] = f"{site.url}/wheels/"
    return folder / "install"


@pytest.fixture(scope="module")
def first_install(pc, bundle):
    wipe(pc)
    status, output = pc.double_click(bundle / "install-excel.cmd")
    assert pc.addin.exists(), output
    return status, output, save(pc, "new")


@pytest.fixture
def installed(pc, first_install):
    restore(pc, first_install[-1])
    set_excel(pc, "sound")


@pytest.fixture(scope="module")
def first_release(pc):
    """Installed by its own installer, from its own bundle, into a Python on PATH."""
    folder = extract_bundle(
        source_of(pc, FIRST_RELEASE), pc.user / "Старая версия", "--python", PYTHON_VERSION
    )
    wipe(pc)
    # That installer can print the user's name only to a console.
    lenient = pc.drive / "Python/Lib/sitecustomize.py"
    lenient.write_text("import sys; sys.stdout.reconfigure(errors='replace')")
    _, output = pc.double_click(folder / "install/install-excel.cmd", WINEPATH=r"C:\Python", PIP_COMPILE="0")
    lenient.unlink()  # It would stop a Python that has no stdout, as a COM server has none.
    assert "Installed" in output, output
    assert stored_settings(pc.addin).teu_version == "0.1.0"
    return save(pc, "old")


def source_of(pc, commit):
    command = ["git", "archive", "--format=zip", commit]
    archive = subprocess.run(command, cwd=SOURCE, stdout=subprocess.PIPE, check=True).stdout
    zipfile.ZipFile(io.BytesIO(archive)).extractall(pc.drive / commit)
    return pc.drive / commit


def extract_bundle(source, folder, *options):
    subprocess.run([sys.executable, source / "install/support/bundle.py", folder, *options], check=True)
    (bundle,) = folder.iterdir()
    shutil.unpack_archive(bundle, folder)
    return folder


def wipe(pc):
    shutil.rmtree(pc.home, ignore_errors=True)
    pc.addin.unlink(missing_ok=True)


def save(pc, name):
    shutil.copytree(pc.home, pc.drive / name / "home", copy_function=os.link)
    shutil.copy(pc.addin, pc.drive / name)
    return pc.drive / name


def restore(pc, saved):
    wipe(pc)
    shutil.copytree(saved / "home", pc.home, copy_function=os.link)
    shutil.copy(saved / pc.addin.name, pc.addin)


def listing(pc):
    return {path: path.stat().st_ino for path in [pc.addin, *pc.home.rglob("*")]}


def set_excel(pc, mode):
    (pc.drive / "excel.mode").write_text(mode)
    (pc.drive / "excel.log").write_text("")


def done_to_excel(pc):
    return (pc.drive / "excel.log").read_text().splitlines()


def assert_proved(pc, status, output):
    assert status == 0, output
    assert f"Over COM: {PROOF}" in output
    assert f"In Excel: {PROOF}" in output
    assert [path.name for path in pc.home.iterdir()] == ["env"]
    assert stored_settings(pc.addin).teu_version == __version__


def assert_removed(pc, status, output):
    assert status == 0, output
    assert not pc.home.exists(), output
    assert not pc.addin.exists()


# Installing, upgrading and removing


def test_the_bundle_installs_without_python_and_ends_with_proof(pc, first_install, installed):
    assert_proved(pc, *first_install[:2])
    assert pc.run(pc.home / "env/Scripts/teu.exe", "eval", "TEU_VERSION()")[1].strip() == __version__


def test_the_bundle_holds_the_whole_manual(bundle):
    pages = [*SOURCE.glob("docs/**/*.*"), SOURCE / "workbooks/README.md"]
    assert [page for page in pages if not (bundle.parent / page.relative_to(SOURCE)).exists()] == []


def test_a_checkout_fetches_python_and_upgrades(pc, checkout, installed, site, monkeypatch):
    relic, intact = pc.home / "env/relic", []
    relic.touch()
    monkeypatch.setattr(site, "tamper", lambda _, data: intact.append(relic.exists()) or data)
    assert_proved(pc, *pc.double_click(checkout / "install-excel.cmd"))
    assert not relic.exists()
    assert set(intact) == {True}, "Closing the window during a download must lose nothing."


@pytest.mark.parametrize(
    ("file", "damage", "words"),
    [
        ("/PYTHON", cut_off, "The download of Python failed or was cut off"),
        ("/PYTHON", altered, "not the file that python.org published"),
        ("/PIP", altered, "not the file that was published"),
        ("/wheels/hatchling", cut_off, "could not be downloaded"),
    ],
)
def test_a_bad_download_changes_nothing(pc, checkout, installed, site, monkeypatch, file, damage, words):
    before = listing(pc)
    monkeypatch.setattr(site, "tamper", lambda path, data: damage(data) if path.startswith(file) else data)
    status, output = pc.double_click(checkout / "install-libreoffice.cmd")
    assert status != 0
    assert words in output
    assert "nothing was changed" in output
    assert "offline bundle" in output
    assert listing(pc) == before


def test_a_python_saved_by_hand_is_checked_and_used(pc, checkout, site, monkeypatch, request):
    saved, asked = checkout / "python-3-embeddable-amd64 (1).zip", []
    request.addfinalizer(saved.unlink)
    wipe(pc)
    monkeypatch.setattr(site, "tamper", lambda path, data: asked.append(path) or b"")
    saved.write_bytes(altered((site.folder / "PYTHON").read_bytes()))
    assert "not the file that python.org published" in pc.double_click(checkout / "install-excel.cmd")[1]
    shutil.copy(site.folder / "PYTHON", saved)
    assert "/PIP failed or was cut off" in pc.double_click(checkout / "install-excel.cmd")[1]
    assert asked == ["/PIP"]
    assert not pc.home.exists()


@pytest.mark.parametrize("installer", ["bundle", "checkout"])
def test_uninstall_leaves_nothing_and_downloads_nothing(pc, installed, site, monkeypatch, request, installer):
    script, asked = request.getfixturevalue(installer) / "uninstall.cmd", []
    monkeypatch.setattr(site, "tamper", lambda path, data: asked.append(path) or data)
    assert_removed(pc, *pc.double_click(script))
    status, output = pc.double_click(script)
    assert_removed(pc, status, output)
    assert "not installed" in output
    assert "not installed" in pc.double_click(script.with_name("doctor.cmd"))[1]
    assert not asked


@pytest.mark.parametrize("installer", ["bundle", "checkout"])
def test_the_first_release_upgrades(pc, bundle, first_release, request, installer):
    restore(pc, first_release)
    set_excel(pc, "sound")
    script = request.getfixturevalue(installer) / "install-excel.cmd"
    assert_proved(pc, *pc.double_click(script, WINEPATH=r"C:\Python"))
    uses_the_pcs_python = "home = C:" in (pc.home / "env/pyvenv.cfg").read_text()
    assert uses_the_pcs_python == (installer == "checkout")


def test_the_second_release_upgrades(pc, bundle, site):
    python = ("--python-zip", site.folder / "PYTHON")
    old = extract_bundle(source_of(pc, SECOND_RELEASE), pc.user / "Версия 0.2", *python)
    wipe(pc)
    set_excel(pc, "sound")
    _, output = pc.double_click(old / "install/install-excel.cmd")
    assert stored_settings(pc.addin).teu_version == "0.2.0", output
    assert_proved(pc, *pc.double_click(bundle / "install-excel.cmd"))


def test_the_first_release_uninstalls(pc, checkout, first_release):
    restore(pc, first_release)
    status, output = pc.double_click(checkout / "uninstall.cmd", WINEPATH=r"C:\Python")
    assert_removed(pc, status, output)
    assert "fetches" not in output


# In use


@pytest.fixture(scope="module")
def answers(pc, first_install):
    restore(pc, first_install[-1])
    calls = [(name, arguments) for name in FUNCTIONS for arguments in com_cases.cases(name)]
    (pc.drive / "calls.json").write_text(json.dumps(com_cases.sent(calls)))
    status, output = pc.python(r"C:\tools\send_calls.py", r"C:\calls.json", r"C:\results.json")
    assert status == 0, output
    return list(zip(calls, json.loads((pc.drive / "results.json").read_text()), strict=True))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_com_gives_what_call_gives(answers, name):
    own = [(arguments, answer) for (called, arguments), answer in answers if called == name]
    assert not str(own[0][1]).startswith("#"), "The example must give a result."
    for arguments, answer in own:
        assert answer == com_cases.expected(name, arguments), arguments


@pytest.mark.parametrize(("script", "copy"), [("freeze.cmd", "frozen"), ("share.cmd", "portable")])
def test_a_dragged_book_gets_its_copy(pc, bundle, installed, script, copy):
    path, book = pc.user / "Мой расчёт & (1).xlsx", openpyxl.Workbook()
    book.active["A1"] = "=TEU_LAMBDA(2,260,300,10)"
    book.save(path)
    assert "Drag one saved workbook" in pc.double_click(bundle / script)[1]
    status, output = pc.double_click(bundle / script, path)
    assert status == 0, output
    made = openpyxl.load_workbook(path.with_suffix(f".{copy}.xlsx"), data_only=True)
    assert made.active["A1"].value == pytest.approx(4.119453e-8, rel=1e-6, abs=0)


# The doctor


def test_the_doctor_proves_it_in_an_excel_of_its_own(pc, bundle, installed):
    assert_proved(pc, *pc.double_click(bundle / "doctor.cmd"))
    assert done_to_excel(pc) == [
        "DisplayAlerts = False",
        "Add",
        "AutomationSecurity = 2",
        "Open teu_xl.xlam read_only=True",
        "AutomationSecurity = 1",
        "Formula = =TEU_LAMBDA(2, 260, 300, 10)",
        "Close save=False",
        "DisplayAlerts = True",
        "Quit",
    ]


@pytest.mark.parametrize(
    ("taken", "words"),
    [
        (f"xlwings64-{version('xlwings')}.dll", "lacks xlwings64"),
        ("Lib/site-packages/teu_xl/hosts/excel/udfs.py", "No module named 'teu_xl.hosts.excel.udfs'"),
        ("Lib/site-packages/numpy/_core/_multiarray_umath*.pyd", "Python cannot start"),
    ],
)
def test_the_doctor_names_what_an_antivirus_took(pc, bundle, installed, taken, words):
    next((pc.home / "env").glob(taken)).unlink()
    status, output = pc.double_click(bundle / "doctor.cmd")
    assert status != 0
    assert words in output
    assert PROOF not in output
    assert done_to_excel(pc) == []


def test_the_doctor_reads_the_real_registry(pc, bundle, installed):
    policy = r"HKLM\System\CurrentControlSet\Control\CI\Policy", "VerifiedAndReputablePolicyState"
    pc.register(*policy, 1)
    set_excel(pc, "no python")
    status, output = pc.double_click(bundle / "doctor.cmd")
    pc.register(*policy, 0)
    assert status == 1
    assert "PROBLEM  Smart App Control" in output
    assert "PROBLEM  In Excel: TEU_LAMBDA(2, 260, 300, 10) gave #N/A (Access is denied.)" in output


# Prints the finding, and whether the Excel is still running, which it then ends.
TRIAL = r"""
import pathlib, sys, win32api, win32com.client, win32process
from teu_xl.hosts.excel import installation, proofs
users_own = win32com.client.Dispatch("Excel.Application") if sys.argv[1] == "open" else None
print(proofs.in_excel(installation.addin_path(), float(sys.argv[2])))
pid = int(pathlib.Path(r"C:\excel.pid").read_text())
print("running:", pid in win32process.EnumProcesses())
if pid in win32process.EnumProcesses():
    win32process.TerminateProcess(win32api.OpenProcess(1, False, pid), 0)
"""


@pytest.mark.parametrize(
    ("mode", "words", "last", "running"),
    [
        ("no macros", "does not run the add-in's macros", ["Quit"], False),
        ("refuses", "The file is blocked.", ["Quit"], False),
        ("hangs", "did not answer in 20 seconds", ["Open teu_xl.xlam read_only=True"], False),
        ("taken and hangs", "did not answer", ["Open teu_xl.xlam read_only=True"], True),
        ("taken", "gave 1.0, not 4.12e-08", ["UserControl = True"], True),
        ("open", "already open, which was left alone", [], True),
    ],
)
def test_the_hidden_excel_is_ended_unless_it_is_the_users(pc, installed, mode, words, last, running):
    set_excel(pc, mode)
    _, output = pc.python("-c", TRIAL, mode, "20" if "hangs" in mode else "150")
    pc.run("net", "stop", "rpcss")  # Wine would go on offering an Excel that was terminated.
    assert "ok=False" in output
    assert words in output
    assert done_to_excel(pc)[-1:] == last
    assert f"running: {running}" in output

"""Conduct: a real trial's patients in; what was understood, the advice and the packet out."""

from htmltools import Tag, TagChild, tags
from shiny import reactive, render, req, ui

from trialsim.app import tasks
from trialsim.app.blocks import as_tags
from trialsim.app.controls import bar, button, choice, control, file_button, text_area, text_box
from trialsim.app.form.layout import entry_control
from trialsim.app.pages import mapping, record
from trialsim.app.slot import Slot, status_of, status_output
from trialsim.app.tab import Event, Tab
from trialsim.app.tasks import Patients
from trialsim.data.formats.sources import MOST_DATA_BYTES
from trialsim.errors import InputError
from trialsim.study.schema import Study

_SOURCES = {
    "file": "A file",
    "rows": "Rows, typed or pasted from a spreadsheet",
    "outcomes": "An outcome string",
}
_ROWS = "Patient,First dose,Dose,DLT,Response\n1,2025-01-06,5,no,SD\n2,2025-02-10,10,no,PR"
_LETTERS = (
    "A level, then a letter for each patient: E a response, T a DLT, B both, N neither, ? pending. "
    "C (no DLT) and D (a DLT) leave the response pending. Leave it empty before the first patient."
)
_MENDING = (
    "A confirmed mapping stands here, as part of the study. Where a refusal prints lines that "
    "would settle it, you can paste them here too."
)
_CONDUCTED = ("conducted_design", "source", "rows", "outcomes", "as_of", "amendment", "removal")
_FILE_TYPES = ".csv,.tsv,.txt,.xlsx,.xpt,.sas7bdat"
_PACKETS = {"packet.docx": "Packet (Word)", "packet.html": "Packet (HTML)"}


def page() -> Tag:
    def only_for(source: str, *children: TagChild) -> Tag:
        return tags.div(*children, data_source=source, hidden="file" not in source)

    upload = file_button("Choose the patients' file", "open_data", MOST_DATA_BYTES, _FILE_TYPES)
    rows, day = text_area(placeholder=_ROWS, rows=9), text_box(placeholder="YYYY-MM-DD")
    outcomes = control("outcomes", "Outcomes", text_box(placeholder="as in 1NNN 2ENT"))
    as_of = control("as_of", "Day of the data cut, for data with dates", day)
    summary, hint = tags.summary("Say what the export means"), tags.p(_MENDING, class_="hint")
    patients = tags.div(
        tags.h2("The trial so far"),
        ui.output_ui("conducted"),
        control("conducted_design", "Design", choice({})),
        control("source", "The patients are in", choice(_SOURCES, "file")),
        only_for("file", bar(upload, ui.output_text("data_name", inline=True))),
        only_for("rows", control("rows", "One row a patient, under a row of headings", rows)),
        only_for("outcomes", outcomes, tags.p(_LETTERS, class_="hint")),
        ui.output_ui("refusal", role="alert"),
        only_for(
            "file rows",
            as_of,
            bar(button("Map the export", "map", data_fields="source rows")),
            tags.details(summary, hint, ui.output_ui("data_section")),
            record.controls(),
        ),
        bar(button("Get the advice", "advise", look="primary")),
        id="patients",
    )
    statuses = status_output("advice_status"), status_output("packet_status")
    advice = tags.div(mapping.part(), *statuses, ui.output_ui("advice"), record.part())
    return tags.div(patients, advice, class_="columns narrow-first")


class _Conduct:
    """The controls' values, and the one question whose advice may be on screen."""

    def __init__(self, tab: Tab) -> None:
        self._tab, self.values = tab, {"source": "file"}
        self.file = reactive.Value[tuple[str, bytes] | None](None)
        self.advising, self.packing = Slot(), {name: Slot() for name in _PACKETS}
        self.asked: tuple[Study, str, Patients] | None = None
        self.revision, self.keeper = -1, record.Keeper()

    def design(self, study: Study) -> str:
        if len(study.designs) == 1:
            return next(iter(study.designs))
        chosen = self.values.get("conducted_design", "")
        return chosen if chosen in study.designs else ""

    def _patients(self) -> Patients:
        archive = self.keeper.archive()
        if not self.keeper.working.state().is_over:
            raise InputError("Wait for the record, and ask again.")
        amendment, removal = (
            self.values.get(k, "").strip() or None for k in ("amendment", "removal")
        )
        return self.export()._replace(record=archive, amendment=amendment, removal=removal)

    def export(self) -> Patients:
        source, as_of = self.values["source"], self.values.get("as_of", "").strip() or None
        if source == "outcomes":
            return Patients(self.values.get("outcomes", ""), "", b"", None)
        if source == "rows":
            content = self.values.get("rows", "").encode("utf-8", "replace")
            return Patients(None, "typed rows", content, as_of)
        if (file := self.file()) is None:
            raise InputError("Choose the patients' file first.")
        return Patients(None, *file, as_of)

    def withdraw(self, error: str = "") -> None:
        self.asked = None
        self.advising.clear(error)
        for slot in self.packing.values():
            slot.clear()

    def ask(self) -> None:
        self.withdraw()
        self.revision = self._tab.revision()
        try:
            if (study := self._tab.study()) is None:
                raise InputError("Mend the study first.")
            if not self.design(study):
                raise InputError("Choose the design that the protocol names.")
            self.asked = study, self.design(study), self._patients()
        except InputError as error:
            self.withdraw(str(error))
        else:
            self.advising.start(self._tab.shared.adviser, tasks.advice, *self.asked)


def serve(tab: Tab) -> None:
    own = _Conduct(tab)

    @tab.on("edit")
    def _edit(event: Event) -> None:
        if event.subject in _CONDUCTED:
            if event.subject == "source" and event.text != own.values["source"]:
                own.withdraw()
            own.values[event.subject] = event.text

    @tab.on("open_data")
    def _open(event: Event) -> None:
        own.file.set((event.subject, event.content))

    @tab.on("open_data", "open_study", "example", "undo")
    def _forget_refusal(_: Event) -> None:
        own.withdraw()

    @tab.on("advise")
    def _advise(_: Event) -> None:
        own.ask()

    @reactive.effect(priority=50)
    def _withdraw_on_any_change() -> None:
        if tab.revision() != own.revision and own.asked:
            with reactive.isolate():
                error = own.advising.state().error
            own.withdraw(error)  # a refusal stays, to be read while its cause is mended

    @tab.on("packet")
    def _pack(event: Event) -> None:
        if own.asked and own.revision == tab.revision() and event.subject in _PACKETS:
            slot = own.packing[event.subject]
            slot.start(tab.shared.adviser, tasks.packet, *own.asked, event.subject)

    for name, slot in own.packing.items():
        tab.download_answer(name, slot)
    mapping.serve(tab, own.export)
    record.serve(tab, own.keeper, own.advising)

    @reactive.effect
    async def _keep_the_cut() -> None:
        if (answer := own.advising.answer()) and answer[1]:
            own.keeper.keep(answer[1], False)
            await tab.tell("clear", ids=["amendment", "removal"])

    @reactive.effect
    async def _offer_designs() -> None:
        """The page keeps its own choice, since a menu drawn here could undo a newer one."""
        if study := tab.study():
            await tab.tell("designs", names=list(study.designs))

    @render.ui
    def conducted() -> TagChild:
        if (study := tab.study()) is None:
            return None
        return tags.p("Study: ", tags.strong(study.name), ", as it stands under Plan.")

    @tab.session.output(suspend_when_hidden=False)
    @render.ui
    def data_section() -> Tag:
        top, _ = tab.draft.top, req(tab.shape())
        return entry_control(tab.draft, top, "study-data", top.entries()["study-data"])

    @render.text
    def data_name() -> str:
        return f"{file[0]}, as it was when chosen" if (file := own.file()) else "CSV, xlsx or SAS"

    @render.ui
    def refusal() -> Tag:
        return tags.div(own.advising.state().error, class_="problem")

    @render.ui
    def advice_status() -> Tag:
        state = own.advising.state()
        if state.is_over and state.answer is None:
            return tags.p("No advice yet for these data. Any change withdraws it.", class_="hint")
        return status_of(state, "Reading the data…")

    @render.ui
    def advice() -> TagChild:
        if (answer := own.advising.answer()) is None or own.asked is None:
            return None
        (study, design, _), blocks = own.asked, answer[0]
        lead = tags.span(f"{study.name}, design {design}. For the safety committee:")
        packets = (button(_PACKETS[name], "packet", name, "outline-primary") for name in _PACKETS)
        parts = as_tags(blocks[:2]), bar(lead, *packets), as_tags(blocks[2:])
        return tags.div(*parts, data_revision=str(own.revision), class_="advice")

    @render.ui
    def packet_status() -> TagChild:
        return [status_of(slot.state(), f"Writing {name}…") for name, slot in own.packing.items()]

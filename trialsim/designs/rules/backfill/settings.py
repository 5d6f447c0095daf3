"""Backfill's keys."""

from trialsim.fields import Patients, Section


class Backfill(Section):
    max_per_dose: Patients = 12

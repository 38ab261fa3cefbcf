"""Decides which rows summarise others, from the signs on them and the arithmetic behind them.

The weaker the sign, the less room the arithmetic may leave for chance. What falls between is put to a person.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from analysis.tables.parsing.summaries.arithmetic import Figures, Match, Statistics
from analysis.tables.parsing.summaries.signs import (
    KEY_COLUMNS,
    Sign,
    Suspects,
    find_suspects,
    recurring_labels,
    rows_with_own_key,
)
from analysis.tables.parsing.summaries.survey import Mask, Positions, Surveyed
from analysis.tables.parsing.summaries.words import PLAIN

# The most that may be left to chance, for rows to be left out without a question.
PROOF = {Sign.UNKEYED: 0.02, Sign.WORD: 0.02, Sign.UNLABELLED: 1e-3, Sign.LABEL: 1e-6}
WORTH_ASKING = 1e-4  # of rows that bear no sign
DESPITE_OWN_KEY = 1e-7
CLOSING_ROWS = 15  # searched for a summary that bears no sign
ROWS_TRIED = 12  # of each set of suspects
MOST_SUSPECTS = 2000


class Finder:
    """After `search`, `sure` marks the summaries, and `unsure` the rows that could be either."""

    def __init__(self, columns: list[Surveyed]) -> None:
        self.columns, self.size = columns, len(columns[0].cells)
        self.figures = Figures(columns)
        self.keyed = rows_with_own_key(columns)
        self.suspects = find_suspects(columns)
        self.sure = self._bearing(Sign.NAMED)
        self.unsure = np.zeros(self.size, bool)
        self.unkeyed = self._bearing(Sign.NAMED, Sign.UNKEYED)
        self.signed = self.unkeyed | (self._bearing(Sign.WORD, Sign.UNLABELLED) & ~self.keyed)

    def search(self) -> "Finder":
        for suspects in self.suspects[:MOST_SUSPECTS] + recurring_labels(self.columns):
            if not self.sure[suspects.rows].all():
                self._judge(suspects)
        self._follow_blocks()
        self._judge_closing_rows()
        self._judge_first_row()
        self._extend_blocks()
        self._doubt_unkeyed_ends()
        self.unsure &= ~self.sure
        if (self.sure | self.unsure).all():  # a table of nothing but statistics
            self.sure[:] = self.unsure[:] = False
        return self

    def _bearing(self, *signs: Sign) -> Mask:
        rows = np.zeros(self.size, bool)
        for suspects in self.suspects:
            rows[suspects.rows] |= suspects.sign in signs
        return rows

    def _judge(self, suspects: Suspects) -> None:
        rows, sign = suspects.rows, suspects.sign
        if suspects.lacks_number and self._repeat_the_row_above(rows):
            self.sure[rows] = True  # the mean of a single run
            return
        matches = self._matches_of(suspects)
        held = [match for match in matches if match.holds]
        has_keys = self.keyed[rows].any()
        if held and len(held) >= 0.75 * len(matches):
            is_at_an_end = len(rows) == 1 and (rows[0] == 0 or self.signed[rows[0] + 1 :].all())
            if self._is_proved(suspects, held):
                # One column may add up by its nature, as a wait and a service make a stay.
                is_lone_column = sign == Sign.LABEL and max(match.proving for match in held) < 2
                (self.unsure if is_lone_column else self.sure)[rows] = True
            elif is_at_an_end and not has_keys and suspects.meaning != "perhaps":
                closes = self._bearing(Sign.WORD, Sign.NAMED)[rows[0] :].all()
                is_closing_mean = suspects.meaning == "mean" and closes and held[0].is_complete
                (self.sure if is_closing_mean else self.unsure)[rows] = True
        if sign == Sign.WORD and not has_keys:
            self._judge_by_word(suspects)

    def _repeat_the_row_above(self, rows: Positions) -> bool:
        if rows[0] == 0 or self.unkeyed[rows - 1].any():
            return False
        own, above = self.figures.values[rows], self.figures.values[rows - 1]
        filled = ~np.isnan(own)
        return bool((own[filled] % 1 != 0).any() and (own[filled] == above[filled]).all())

    def _is_proved(self, suspects: Suspects, held: list[Match]) -> bool:
        has_keys = self.keyed[suspects.rows].any()
        if suspects.meaning == "total" and all(match.sums for match in held):
            return True
        if suspects.meaning == "subtotal" and not has_keys and all(m.sums == m.compared for m in held):
            return True
        needed = PROOF[suspects.sign]
        if has_keys or suspects.meaning == "perhaps":
            needed = min(needed, WORTH_ASKING)
        if not all(match.is_complete for match in held):
            needed /= 1000
        return math.prod(match.chance for match in held) < needed

    def _judge_by_word(self, suspects: Suspects) -> None:
        """A plain "Total" at an end needs no arithmetic: the rows that it adds may not all be in the file."""
        first = suspects.rows[0]
        data = np.flatnonzero(~self.signed)
        if not len(data):
            return
        if first == 0 and len(suspects.rows) == 1 and suspects.meaning in ("total", "mean"):
            self.unsure[first] |= self._could_be(suspects, data)
        elif first > data[-1]:
            self.sure[suspects.rows] |= self._could_be(suspects, data)

    def _could_be(self, suspects: Suspects, data: Positions) -> bool:
        first = suspects.rows[0]
        if suspects.meaning != "mean":
            return suspects.meaning == "total"
        is_only_label = sum(column.is_label[first] for column in self.columns) == 1
        return is_only_label and self.figures.of(data).could_average_to(self.figures.values[first])

    def _matches_of(self, suspects: Suspects) -> list[Match]:
        """For some of the rows, spread through the table. It gives up early on an honest label."""
        others = self.sure | self.unkeyed
        others[suspects.rows] = True
        # Rows with a weak sign may be data, or may be further summaries.
        choices = [np.flatnonzero(~(others | self.signed))]
        if (self.signed & ~others).any():
            choices.append(np.flatnonzero(~others))
        matches: list[Match] = []
        openers = suspects.rows[np.diff(suspects.rows, prepend=-2) > 1]
        for row in openers[:: math.ceil(len(openers) / ROWS_TRIED)]:
            covers = [cover for data in choices for cover in self._covers(row, data, suspects)]
            match = self._best_match(row, covers)
            if match.compared or suspects.meaning not in PLAIN:
                matches.append(match)
            if len(matches) == 2 and not any(each.holds for each in matches):
                break
        return matches

    def _best_match(self, row: int, covers: list[Positions]) -> Match:
        distinct = {(cover[0], cover[-1], len(cover)): cover for cover in covers if len(cover) > 1}
        matches = [self.figures.of(cover).match(self.figures.values[row]) for cover in distinct.values()]
        best = min(matches, key=lambda m: (not m.holds, not m.compared, m.chance), default=Match())
        return replace(best, chance=best.chance * max(1, len(matches)))  # each try is another chance

    def _covers(self, row: int, data: Positions, suspects: Suspects) -> Iterator[Positions]:
        """What a row may summarise: the rows just above or below, all, or those of its group or object."""
        above, below = np.split(data, [np.searchsorted(data, row)])
        yield np.split(above, np.flatnonzero(np.diff(above) > 1)[-1:] + 1)[-1]
        yield np.split(below, np.flatnonzero(np.diff(below) > 1)[:1] + 1)[0]
        if suspects.sign != Sign.LABEL and (not len(above) or not len(below)):
            yield data
        if row > suspects.rows[0] and (first_group := np.searchsorted(data, suspects.rows[0])):
            yield above[-first_group:]
        alike = data
        for column in self.columns[: KEY_COLUMNS + 1]:
            same = data[column.codes[data] == column.codes[row]]
            if column.codes[row] >= 0 and 1 < len(same) < len(data):
                yield same
                if same[0] < row < same[-1]:
                    yield same[same < row]
                alike = alike[column.codes[alike] == column.codes[row]]
                if len(alike) < len(same):
                    yield alike

    def _follow_blocks(self) -> None:
        """Under a summary, takes each row that is a statistic of the same rows, whatever its label."""
        start = 0
        for row in np.flatnonzero(self.sure).tolist():
            if row < start:
                continue
            statistics = self.figures.of(np.arange(start, row)) if row - start > 1 else None
            start = row + 1
            while start < self.size and (self.sure[start] or self._follows(start, statistics)):
                self.sure[start] = True
                start += 1

    def _follows(self, row: int, statistics: Statistics | None) -> bool:
        if statistics is None or self.keyed[row]:
            return False
        match = statistics.match(self.figures.values[row])
        needed = 0.2 if self.signed[row] else WORTH_ASKING * 10
        return match.fitting == match.compared and match.chance_of_fit < needed

    def _judge_closing_rows(self) -> None:
        """Tries each of the last rows as the first of a block that summarises everything above it."""
        for start in range(max(2, self.size - CLOSING_ROWS), self.size):
            data = np.flatnonzero(~self.sure[:start])
            if len(data) < 2 or self.sure[start:].all():
                continue
            statistics = self.figures.of(data)
            opening = statistics.match(self.figures.values[start])
            if not (
                opening.holds
                or opening.rough_sums
                or opening.has_outsize_sum
                or opening.fits
                or self.signed[start]
            ):
                continue
            matches = [opening, *map(statistics.match, self.figures.values[start + 1 :])]
            if self._judge_block(np.arange(start, self.size), matches, len(data)):
                return

    def _judge_block(self, rows: Positions, matches: list[Match], covered: int) -> bool:
        held = [match for match in matches if match.holds]
        chance = math.prod(match.chance for match in held)
        fit = np.array([match.holds or match.fits for match in matches])
        explained = fit | self.signed[rows] | self.sure[rows] | ~self.figures.has_numbers[rows]
        if self.sure[rows[np.argmin(explained) :]].any() and not explained.all():
            return False  # a subtotal, with more groups to come
        if self.keyed[rows[0]]:
            is_doubtful = chance < DESPITE_OWN_KEY and matches[0].holds and bool(explained.all())
            self.unsure[rows] |= is_doubtful
            return is_doubtful
        is_labelled = (self.signed | self.sure)[rows].any()
        is_proved = chance < PROOF[Sign.LABEL] and sum(match.proving for match in held) > 1
        is_borne_out = is_labelled and self.sure[rows].any() and chance < PROOF[Sign.UNLABELLED]
        opens_well = matches[0].holds or self.signed[rows[0]] or matches[0].fitting == matches[0].compared
        if opens_well and (is_proved or is_borne_out) and (covered > 2 or explained.all()):
            self.sure[rows[explained]] = True
            self.unsure[rows[~explained]] = True
            return True
        has_sum = self._seems_a_sum(matches[0], rows[0], covered) and covered > len(rows)
        if has_sum or (opens_well and chance < WORTH_ASKING and explained.all() and covered > 2):
            self.unsure[rows] = True
            return True
        return False

    def _judge_first_row(self) -> None:
        data = np.flatnonzero(~self.sure & ~self.unsure)
        data = data[data > 0]
        if self.sure[0] or self.keyed[0] or len(data) < 3:
            return
        match = self._best_match(0, [data])
        is_proved = match.holds and match.proving > 1 and match.chance < PROOF[Sign.LABEL]
        if is_proved or (self.signed[0] and match.rough_sums > 1):
            self.sure[0] = True
        elif self._seems_a_sum(match, 0, len(data)) or (match.holds and match.chance < WORTH_ASKING):
            self.unsure[0] = True

    def _seems_a_sum(self, match: Match, row: int, covered: int) -> bool:
        return (match.has_outsize_sum and covered > 3) or match.rough_sums > (0 if self.signed[row] else 1)

    def _extend_blocks(self) -> None:
        """A row with a sign, next to a summary, is more of the same: "Std Error" under "Mean"."""
        named = self.unkeyed | (self._bearing(Sign.WORD) & ~self.keyed)
        last_data = np.flatnonzero(~self.signed & ~self.sure).max(initial=-1)
        for row in (np.flatnonzero(self.signed[1:]) + 1).tolist():
            if self.sure[row - 1] and (named[row] or row > last_data):
                self.sure[row] |= self.unkeyed[row] or row > last_data or self._always_follows_one(row)
        for row in np.flatnonzero(self.unkeyed[:-1] & ~self.sure[:-1])[::-1]:
            if (self.sure | self.unsure)[row + 1]:
                self.unsure[row] = True

    def _always_follows_one(self, row: int) -> bool:
        """As "Max" does under each run's "Mean", and a clinic called "Total hip" does not."""
        own = [each.rows for each in self.suspects if each.sign == Sign.WORD and row in each.rows]
        return any(len(rows) > 1 and self.signed[rows - 1].all() for rows in own)

    def _doubt_unkeyed_ends(self) -> None:
        """All other rows are numbered or dated, so these are something else, though no sum says what."""
        data = np.flatnonzero(~self.unkeyed)
        if len(data) < 3:
            return
        ends = self.unkeyed.copy()
        ends[data[0] : data[-1]] = False
        inner = self.unkeyed & ~ends & ~self.sure
        is_numbered = any(each.lacks_number for each in self.suspects)
        if (is_numbered or self.keyed[data].mean() > 0.9) and not inner.any():
            self.unsure |= ends & self.figures.has_numbers

"""The protocol, for any subject on networks. Each method's part is its `Steps`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from app.formats.network.heading import Goal
from app.formats.network.stored import network_to_json
from app.formats.network.writer import written
from app.graphs.network_proofs import NetworkVerdict
from app.lp.errors import Refusal
from app.lp.limits import Limits
from app.render.rounding import as_shown, explained
from app.stepping.blocks import Paragraph, Tap
from app.stepping.display import Reveal
from app.stepping.mistakes import Fault, Mistake
from app.stepping.options import NO_OPTIONS, NUMBERS, Option, Options, Where
from app.stepping.outcomes import AnyMove, Limit, Outcome, Proposal, Verdict
from app.stepping.sources import Json, Program
from app.stepping.subject import Size, Subject, Summary
from app.subjects.network import program, verdicts
from app.subjects.network.answer import answer_json
from app.subjects.network.display import NetworkDisplay
from app.subjects.network.exercise import NetworkMarking
from app.subjects.network.moves import On, Pick, pick_of, picks_for
from app.subjects.network.source import GivenNetworks
from app.subjects.network.state import Work
from app.subjects.network.steps import Steps
from app.views.stopped import stopped_json, stopped_words

# A network that was typed in decimals stays in them in an exercise too.
NETWORK_NUMBERS = replace(NUMBERS, where=NUMBERS.where | Where.EXERCISE, is_rare=True)


class NetworkSubject(Subject[Work, AnyMove]):
    """
    first_stages   how each method begins on a network
    steps          the class that knows each kind of stage
    verdicts       each status that a student can claim, with the label of its button
    """

    goal: Goal
    method: Option
    first_stages: Mapping[str, Callable[[Any], Any]]
    steps: Mapping[type, type[Steps[Any]]]
    verdicts: Mapping[str, str]
    marking: NetworkMarking
    in_place = ()

    def __init__(self) -> None:
        self.name = self.goal.value
        self.source, self.marking = GivenNetworks(self.goal, self.state_type), NetworkMarking(self)

    def method_of(self, state: Work, options: Options) -> str:
        return options.value_of(self.method)

    def steps_at(self, state: Work, options: Options) -> Steps[Any]:
        """The method that is under way, or else the one that the options ask for."""
        stage = state.stage or self.first_stages[self.method_of(state, options)](state.network)
        return self.steps[type(stage)](state.network, stage, options)

    def _steps_for(self, state: Work, options: Options, move: AnyMove) -> Steps[Any]:
        """The first move decides the method."""
        asked = self.steps_at(state, options)
        if state.stage or move is None or isinstance(move, asked.moves):
            return asked
        found = (
            self.steps_at(state, options.changed({self.method.key: x})) for x in self.first_stages
        )
        return next((each for each in found if isinstance(move, each.moves)), asked)

    def _check_picks(self, steps: Steps[Any], picks: Iterable[Pick]) -> None:
        for pick in picks:
            if not steps.has(pick):
                raise Refusal(
                    f"this network has no {'node' if pick.on is On.NODE else 'arc'} {pick.at + 1}"
                )

    def _objection(self, steps: Steps[Any], move: AnyMove) -> Mistake | None:
        self._check_picks(steps, picks_for(move))
        if cause := steps.unfit():
            raise Refusal(cause)
        if isinstance(move, steps.moves):
            return steps.objection(move)
        return Mistake(
            Fault.OUT_OF_TURN, f"That is no step of this part of the work: {steps.title}."
        )

    def apply(self, state: Work, move: AnyMove) -> Work:
        steps = self._steps_for(state, NO_OPTIONS, move)
        if mistake := self._objection(steps, move):
            raise Refusal(mistake.words.removesuffix("."))
        return self.state_type(state.network, steps.after(move), state.depth + 1)

    def check_options(self, state: Work, options: Options) -> None:
        if cause := self.steps_at(state, options).unfit():
            raise Refusal(cause)

    def propose(self, state: Work, options: Options) -> Outcome:
        steps = self.steps_at(state, options)
        if cause := steps.unfit():
            return Limit(cause)
        found = steps.next_move()
        return found if isinstance(found, NetworkVerdict) else Proposal(found)

    def check(self, state: Work, verdict: Verdict) -> None:
        if not isinstance(verdict, Limit):
            assert isinstance(verdict, NetworkVerdict)
            verdict.check(state.network)

    def judge(self, state: Work, options: Options, move: AnyMove) -> AnyMove | Mistake:
        steps = self.steps_at(state, options)
        mistake = self._objection(steps, move)
        if not mistake and isinstance(steps.due, NetworkVerdict):
            mistake = Mistake(
                Fault.PAST_THE_END, "No further step is needed. What does this one show?"
            )
        if mistake := mistake or steps.off_method(move):
            return replace(mistake, words=as_shown(mistake.words, options.numbers))
        return move

    def available(self, state: Work) -> Sequence[AnyMove]:
        steps = self.steps_at(state, NO_OPTIONS)
        return [x for x in (*steps.choices(), *steps.buttons()) if not steps.objection(x)]

    def interpret(self, state: Work, options: Options, taps: Sequence[str]) -> AnyMove | None:
        steps, picks = self.steps_at(state, options), list(map(pick_of, taps))
        self._check_picks(steps, picks)
        return steps.interpret(picks)

    def taps_for(self, state: Work, move: AnyMove) -> list[Tap]:
        steps = self._steps_for(state, NO_OPTIONS, move)
        return [Tap(x.key, steps.tap_label(x)) for x in picks_for(move)] or [
            self.button(state, move)
        ]

    def show(self, state: Work, options: Options, reveal: Reveal) -> NetworkDisplay:
        return NetworkDisplay(state, self._steps_for(state, options, reveal.move), reveal)

    def label(self, state: Work, move: AnyMove) -> str:
        steps = self._steps_for(state, NO_OPTIONS, move)
        return steps.label(move) if isinstance(move, steps.moves) else "A step of another method"

    def explain(self, state: Work, options: Options, outcome: Outcome) -> list[str]:
        steps = self.steps_at(state, options)
        if isinstance(outcome, Proposal):
            parts = steps.reason(outcome.move)
        elif isinstance(outcome, NetworkVerdict):
            parts = [
                f"{steps.finished(outcome)} {verdicts.conclusion(state.network, outcome)}".lstrip()
            ]
        else:
            parts = [stopped_words(outcome)]
        return explained(parts, outcome, options.numbers)

    def describe(self, before: Work, move: AnyMove, after: Work, options: Options) -> Paragraph:
        said = self._steps_for(before, options, move).describe(move)
        return replace(said, text=as_shown(said.text, options.numbers))

    def other_options(self, options: Options) -> Iterable[Options]:
        steering = [x for x in self.options if not x.is_view]
        for values in product(*(each.values or ("0", "1") for each in steering)):
            yield options.changed({x.key: value for x, value in zip(steering, values, strict=True)})

    def summary(self, state: Work) -> Summary:
        if not state.stage:
            return Summary()
        steps, outcome = self.steps_at(state, NO_OPTIONS), self.outcome(state, NO_OPTIONS)
        status = "" if isinstance(outcome, Proposal) else outcome.status
        return Summary(steps.identity(), getattr(outcome, "objective", steps.value()), status)

    def entries(self, state: Work) -> Json:
        steps = self.steps_at(state, NO_OPTIONS)
        objective = None if (value := steps.value()) is None else str(value)
        return {
            "network": network_to_json(state.network),
            **steps.entries(),
            "objective": objective,
        }

    def answer(self, state: Work, verdict: Verdict) -> Json:
        if isinstance(verdict, NetworkVerdict):
            return answer_json(state.network, verdict)
        return stopped_json(verdict)

    def as_text(self, state: Work) -> str:
        return written(state.network, self.goal)

    def as_program(self, state: Work, limits: Limits) -> Program:
        has_start = state.stage or state.network.first_flows or state.network.first_tree
        vertex = self.steps_at(state, NO_OPTIONS).vertex() if has_start else None
        return program.as_program(state.network, vertex, limits)

    def size(self, state: Work) -> Size:
        """States share their network."""
        entries = len(state.network.nodes) + len(state.network.arcs)
        return Size(entries, 4_000 + 150 * entries)

    def check_size(self, state: Work, limits: Limits) -> None:
        limits.check_network(len(state.network.nodes), len(state.network.arcs))

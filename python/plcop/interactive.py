"""The calculus as an environment for reinforcement learning."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from plcop.errors import PlcopError
from plcop.guidance.model import load_model
from plcop.guidance.predictor import Predictor
from plcop.guidance.rows import Rows
from plcop.ini import load_settings
from plcop.problems import Problem, Source
from plcop.proving.engine import Engine, checked, for_prolog
from plcop.proving.prolog import load_prolog, query
from plcop.results import Result
from plcop.settings import Settings

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix


@dataclass(frozen=True)
class Action:
    index: int
    rule: str
    source: str
    """The name of the formula that its clause comes from, if it uses one."""
    new_goals: tuple[str, ...]
    probability: float
    """Under the model's policy, or the prior if there is no model."""


@dataclass(frozen=True)
class Observation:
    status: str
    """`open`, `closed` for a checked proof, or `dead`."""
    goals: tuple[str, ...]
    """The open goals in TPTP syntax, the current one first. At the start it is `#`."""
    path: tuple[str, ...]
    """The current goal's ancestors, nearest first."""
    actions: tuple[Action, ...]
    value: float
    features: "csr_matrix[Any]" = field(compare=False, repr=False)
    """One row for each action, as the policy model sees it."""
    result: Result | None = None
    """The checked proof, once the status is `closed`."""

    @property
    def done(self) -> bool:
        return self.status != "open"

    @property
    def reward(self) -> float:
        return float(self.status == "closed")


class Environment:
    """One problem, proved one action at a time.

    Prolog runs inside this process, so use all environments from one thread. It holds one problem
    at a time: switching to another environment loads that one's problem again.
    """

    _loaded: ClassVar[Predictor | None] = None

    def __init__(self, problem: Source, settings: Settings | None = None) -> None:
        settings = settings or load_settings()
        self._problem = Problem.at(Path(problem))
        self._engine = Engine.start(settings, load_model(settings))
        self._settings = settings.strategies()[0][1]
        self._predictor: Predictor | None = None
        self._choices: list[int] = []
        load_prolog("interactive.pl")
        self._observation = self._observe()

    def reset(self) -> Observation:
        """Returns to the start, where the actions are the start clauses."""
        return self._move_to([])

    def actions(self) -> tuple[Action, ...]:
        return self._observation.actions

    def step(self, action: Action | int) -> Observation:
        """Takes an action, and all the inferences after it that need no choice."""
        index = action.index if isinstance(action, Action) else int(action)
        if index not in range(len(self.actions())):
            raise PlcopError(f"there is no action {index}; this state has {len(self.actions())}")
        return self._move_to([*self._choices, index])

    def undo(self) -> Observation:
        return self._move_to(self._choices[:-1])

    def search(self) -> Result:
        """Lets the first strategy of the settings search on from here, within their limits."""
        if self._observation.result is not None:
            return self._observation.result
        Environment._loaded = None
        return self._engine.starting_at(self._choices).attempt(self._problem, collect=False)[0]

    def _move_to(self, choices: list[int]) -> Observation:
        self._choices = choices
        self._observation = self._observe()
        return self._observation

    def _load(self) -> Predictor:
        if self._predictor is None or Environment._loaded is not self._predictor:
            Environment._loaded = None
            self._predictor = self._engine.new_predictor()
            request = {
                "file": str(self._problem.path),
                "base": str(self._problem.base),
                "settings": for_prolog(self._settings),
                "predictor": self._predictor,
            }
            reply = self._ask("open_problem", request)
            if reply["outcome"] != "open":
                raise PlcopError(reply.get("message", "the problem exceeds the memory limit"))
            Environment._loaded = self._predictor
        return self._predictor

    def _observe(self) -> Observation:
        vectors = self._load().vectors
        seen = self._ask("observe", self._choices[::-1])
        rows = [vectors.pairs(seen["references"], seen["numbers"], row) for row in seen["rows"]]
        observation = Observation(
            status=seen["status"],
            goals=tuple(seen["goals"]),
            path=tuple(seen["path"][:-1]),
            actions=tuple(
                Action(index, rule, source, tuple(goals), probability)
                for index, (rule, source, goals, probability) in enumerate(seen["actions"])
            ),
            value=seen["value"],
            features=Rows.from_pairs(rows).matrix(self._settings.dimension),
        )
        if observation.status != "closed":
            return observation
        steps = len(self._choices)
        result = Result(
            problem=self._problem.name, status="", steps=steps, inferences=steps, method="tableau"
        )
        result = checked(self._problem, result, self._ask("closed_proof", self._choices[::-1]))
        if not result.checked:
            raise PlcopError(result.message)
        return replace(observation, result=result)

    @staticmethod
    def _ask(predicate: str, given: object) -> Any:
        return query(f"interactive:{predicate}(In, Out)", In=given)["Out"]

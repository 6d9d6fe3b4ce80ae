"""Serves Anki's real collection and scheduler to the Go tests, without Anki's window.

Usage: driver.py FOLDER SETUP_JSON, under libfaketime. It prints its port, and ends when its input does.
The path /control takes the commands of ankitest.go. Any other takes the AnkiConnect actions that spacer uses.
"""

import json
import os
import sys
import threading
import time
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import Any

# The package's modules import each other, and load only if this one is first.
import anki.collection
from anki import cards_pb2, consts
from anki.cards import Card, CardId
from anki.decks import DeckConfigId, DeckId
from anki.errors import NotFoundError
from anki.notes import NoteId
from anki.scheduler.v3 import Scheduler

Json = dict[str, Any]
DAY = 86_400
LOG_COLUMNS = ["id", "usn", "ease", "ivl", "lastIvl", "factor", "time", "type"]


class App:
    """The profiles and the clock."""

    def __init__(self, folder: str, setup: Json) -> None:
        self.folder, self.setup = folder, setup
        self.now: int = setup["Start"]
        self.collections: dict[str, anki.collection.Collection] = {}
        self.profile: str = setup["Profile"]
        self.made = self.read = self.written = self.logged = 0
        self.writes_left = -1
        self.create()

    def wait(self, seconds: int) -> None:
        self.now += seconds
        os.environ["FAKETIME"] = str(self.now)

    def create(self) -> None:
        self.made += 1
        os.environ["FAKETIME"] = str(self.setup["Created"] + self.made)
        col = anki.collection.Collection(os.path.join(self.folder, f"{self.made}.anki2"))
        col.set_config("rollover", self.setup["RolloverHour"])
        col.set_config("fsrs", self.setup["FSRS"])
        preset = col.decks.config_dict_for_deck_id(DeckId(1))
        preset["new"]["bury"] = preset["rev"]["bury"] = self.setup["BurySiblings"]
        col.decks.update_config(preset)
        self.collections[self.profile] = col
        self.wait(0)

    @property
    def col(self) -> anki.collection.Collection:
        if not self.profile:
            raise RuntimeError("collection is not available")
        return self.collections[self.profile]

    @property
    def sched(self) -> Scheduler:
        assert isinstance(self.col.sched, Scheduler)
        return self.col.sched

    def sql(self, query: str, *values: int) -> list[Any]:
        assert self.col.db
        return self.col.db.all(query, *values)

    def deck(self, name: str) -> DeckId:
        """Like the add-on, this makes a deck that is missing."""
        deck = self.col.decks.id(name)
        assert deck
        return deck


class Control:
    """What a user does in Anki's window."""

    def __init__(self, app: App, command: Json) -> None:
        self.app = app
        self.ids: list[CardId] = command["Cards"] or []
        self.notes: list[Json] = command["Notes"] or []
        self.name: str = command["Name"]
        self.text: str = command["Text"]
        self.number: int = command["Number"]
        self.grade = command["Grade"]

    def wait(self) -> int:
        self.app.wait(self.number)
        return self.app.now

    def add(self) -> list[CardId]:
        app, col = self.app, self.app.col
        requests = []
        for wanted in self.notes:
            kind = col.models.by_name("Basic (and reversed card)" if wanted["Reversed"] else "Basic")
            assert kind
            note = col.new_note(kind)
            note.fields = [wanted["Front"], "back"]
            note.tags = wanted["Tag"].split()
            requests.append(anki.collection.AddNoteRequest(note, app.deck(wanted["Deck"])))
        col.add_notes(requests)
        ids, changed, log = [], [], []
        for wanted, request in zip(self.notes, requests, strict=True):
            for card in request.note.cards():
                ids.append(card.id)
                if wanted["IntervalDays"] > 0:
                    answered = self.make_review_card(card, wanted)
                    app.logged += 1
                    changed.append(card)
                    log.append((answered * 1000 - app.logged, card.id, card.ivl))
        col.update_cards(changed)
        assert col.db
        col.db.executemany("insert into revlog values (?, ?, -1, 3, ?, 1, 2500, 8000, 1)", log)
        # The cards' ids count up from the present millisecond, and must not lie in the future.
        app.wait(len(ids) // 1000)
        return ids

    def make_review_card(self, card: Card, wanted: Json) -> int:
        card.type, card.queue = consts.CARD_TYPE_REV, consts.QUEUE_TYPE_REV
        card.ivl, card.due = wanted["IntervalDays"], self.app.sched.today + wanted["DueInDays"]
        card.reps, card.factor = 1, 2500
        answered: int = self.app.now + (wanted["DueInDays"] - card.ivl) * DAY
        card.last_review_time = None if wanted["Untimed"] else answered
        if wanted["Stability"]:
            state = cards_pb2.FsrsMemoryState(stability=wanted["Stability"], difficulty=wanted["Difficulty"])
            card.memory_state = state
        return answered

    def served(self) -> list[int]:
        self.app.col.decks.select(self.app.deck(self.name))
        return sorted(queued.card.id for queued in self.app.sched.get_queued_cards(fetch_limit=100_000).cards)

    def answer(self) -> None:
        # Any write drops the queue, which would take an answer only for the card at its head.
        self.app.sql("update col set mod = mod")
        card = self.app.col.get_card(self.ids[0])
        card.timer_started = time.time() - (self.number + 0.5) / 1000
        self.app.sched.answerCard(card, self.grade)

    def cards(self) -> list[Json]:
        return [self.describe(self.app.col.get_card(card)) for card in self.ids]

    def describe(self, card: Card) -> Json:
        return {
            "Stage": card.type,
            "Dated": card.type == consts.CARD_TYPE_REV and not card.odid,
            "DueInDays": card.due - self.app.sched.today,
            "Position": card.due if card.type == consts.CARD_TYPE_NEW and not card.odid else 0,
            "IntervalDays": card.ivl,
            "Stability": card.memory_state.stability if card.memory_state else 0,
            "Difficulty": card.memory_state.difficulty if card.memory_state else 0,
            "LogRows": len(self.app.sql("select id from revlog where cid = ?", card.id)),
        }

    def preset(self) -> Json:
        preset = self.app.col.decks.config_dict_for_deck_id(self.app.deck(self.name))
        return {
            "Name": preset["name"],
            "NewPerDay": preset["new"]["perDay"],
            "ReviewsPerDay": preset["rev"]["perDay"],
            "BuryNew": preset["new"]["bury"],
            "BuryReviews": preset["rev"]["bury"],
            "BuryLearning": preset["buryInterdayLearning"],
            "Retention": round(preset["desiredRetention"], 2),
            "MaxIntervalDays": preset["rev"]["maxIvl"],
            "Weights": json.dumps([round(weight, 4) for weight in preset["fsrsParams6"]]),
        }

    def set_options(self) -> None:
        preset, wanted = self.app.col.decks.config_dict_for_deck_id(self.app.deck(self.name)), json.loads(self.text)
        preset["new"] |= {"perDay": wanted["NewPerDay"], "bury": wanted["BuryNew"]}
        preset["rev"] |= {"perDay": wanted["ReviewsPerDay"], "bury": wanted["BuryReviews"]}
        preset["rev"]["maxIvl"] = wanted["MaxIntervalDays"]
        preset["buryInterdayLearning"], preset["desiredRetention"] = wanted["BuryLearning"], wanted["Retention"]
        preset["fsrsParams6"] = json.loads(wanted["Weights"])
        self.app.col.decks.update_config(preset)

    def presets(self) -> int:
        return len(self.app.col.decks.all_config())

    def undo(self) -> None:
        self.app.col.undo()

    def reposition(self) -> None:
        self.app.sched.reposition_new_cards(self.ids, self.number, 1, randomize=False, shift_existing=True)

    def original_position(self) -> int | None:
        return self.app.col.get_card(self.ids[0]).original_position

    def find(self) -> list[CardId]:
        return sorted(self.app.col.find_cards(self.text))

    def export(self) -> None:
        options = anki.collection.ExportAnkiPackageOptions(with_scheduling=True, with_deck_configs=True)
        self.app.col.export_anki_package(out_path=self.text, options=options, limit=None)

    def suspend(self) -> None:
        self.app.sched.suspend_cards(self.ids)

    def unsuspend(self) -> None:
        self.app.sched.unsuspend_cards(self.ids)

    def bury(self) -> None:
        # Anki's window has always done the day's unburying by now.
        self.app.sched.deck_due_tree()
        self.app.sched.bury_cards(self.ids)

    def delete(self) -> None:
        self.app.col.remove_notes_by_card(self.ids)

    def reset(self) -> None:
        self.app.sched.schedule_cards_as_new(self.ids)

    def set_due_date(self) -> None:
        self.app.sched.set_due_date(self.ids, str(self.number))

    def filter(self) -> None:
        deck = self.app.sched.get_or_create_filtered_deck(DeckId(0))
        deck.name = self.name
        del deck.config.search_terms[1:]
        deck.config.search_terms[0].search = "cid:" + ",".join(map(str, self.ids))
        deck.config.search_terms[0].limit = len(self.ids)
        self.app.sched.add_or_update_filtered_deck(deck)

    def edit(self) -> None:
        note = self.app.col.get_card(self.ids[0]).note()
        note.fields[0] = self.text
        self.app.col.update_note(note)

    def rename_deck(self) -> None:
        self.app.col.decks.rename(self.app.deck(self.name), self.text)

    def limit_deck(self) -> None:
        deck = self.app.col.decks.get(self.app.deck(self.name))
        assert deck
        deck["newLimit"] = self.number
        self.app.col.decks.save(deck)

    def switch_profile(self) -> None:
        self.app.profile = self.name
        if self.name and self.name not in self.app.collections:
            self.app.create()

    def replace_collection(self) -> None:
        self.app.create()

    def fail_after(self) -> None:
        self.app.writes_left = self.number

    def calls(self) -> list[int]:
        counts = [self.app.read, self.app.written]
        self.app.read = self.app.written = 0
        return counts


def each(ids: list[Any], describe: Callable[[Any], Json]) -> list[Json]:
    """What is gone keeps its place in the list, as an empty object."""

    def one(item: Any) -> Json:
        try:
            return describe(item)
        except NotFoundError:
            return {}

    return [one(item) for item in ids]


class Actions:
    """The add-on's actions, under its names."""

    def __init__(self, app: App) -> None:
        self.app = app

    def handle(self, request: Json) -> Json:
        if request.get("key", "") != self.app.setup["Key"]:
            return {"result": None, "error": "valid api key must be provided"}
        action = getattr(self, request["action"], None)
        if action is None:
            return {"result": None, "error": "unsupported action"}
        return attempt(lambda: action(**request.get("params", {})))

    def multi(self, actions: list[Json]) -> list[Json]:
        return [self.handle(action) for action in actions]

    def getActiveProfile(self) -> str:
        return self.app.profile

    def modelNamesAndIds(self) -> dict[str, int]:
        return {kind.name: kind.id for kind in self.app.col.models.all_names_and_ids()}

    def deckNamesAndIds(self) -> dict[str, int]:
        return {deck.name: deck.id for deck in self.app.col.decks.all_names_and_ids()}

    def findCards(self, query: str) -> list[CardId]:
        return list(self.app.col.find_cards(query))

    def findNotes(self, query: str) -> list[NoteId]:
        return list(self.app.col.find_notes(query))

    def cardsModTime(self, cards: list[CardId]) -> list[Json]:
        return each(cards, lambda card: {"cardId": card, "mod": self.app.col.get_card(card).mod})

    def notesModTime(self, notes: list[NoteId]) -> list[Json]:
        return each(notes, lambda note: {"noteId": note, "mod": self.app.col.get_note(note).mod})

    def cardsInfo(self, cards: list[CardId]) -> list[Json]:
        self.app.read += len(cards)
        return each(cards, lambda card: self.info(self.app.col.get_card(card)))

    def info(self, card: Card) -> Json:
        # spacer reads neither side, but rendering them is much of what the call costs.
        return {
            "cardId": card.id,
            "note": card.nid,
            "ord": card.ord,
            "deckName": self.app.col.decks.name(card.did),
            "fields": {name: {"value": text, "order": i} for i, (name, text) in enumerate(card.note().items())},
            "question": card.question(),
            "answer": card.answer(),
            "type": card.type,
            "queue": card.queue,
            "due": card.due,
            "interval": card.ivl,
            "reps": card.reps,
            "mod": card.mod,
        }

    def getReviewsOfCards(self, cards: list[CardId]) -> dict[CardId, list[Json]]:
        log: dict[CardId, list[Json]] = {card: [] for card in cards}
        query = f"select cid, {', '.join(LOG_COLUMNS)} from revlog where cid in ({','.join('?' * len(cards))})"
        for card, *values in self.app.sql(query, *cards):
            log[card].append(dict(zip(LOG_COLUMNS, values, strict=True)))
        return log

    def setSpecificValueOfCard(self, card: CardId, keys: list[str], newValues: list[int]) -> list[Any]:
        if self.app.writes_left == 0:
            return [[False, "disk is full"]]
        self.app.writes_left -= 1
        self.app.written += 1
        changed = self.app.col.get_card(card)
        for key, value in zip(keys, newValues, strict=True):
            setattr(changed, key, value)
        self.app.col.update_card(changed, skip_undo_entry=True)
        return [True]

    def getDeckConfig(self, deck: str) -> Any:
        found = self.app.col.decks.id_for_name(deck)
        return self.app.col.decks.config_dict_for_deck_id(found) if found else False

    def saveDeckConfig(self, config: Json) -> bool:
        if self.app.col.decks.get_config(config["id"]) is None:
            return False
        self.app.col.decks.update_config(config)
        return True

    def cloneDeckConfigId(self, name: str, cloneFrom: DeckConfigId) -> DeckConfigId:
        return self.app.col.decks.add_config_returning_id(name, self.app.col.decks.get_config(cloneFrom))

    def setDeckConfigId(self, decks: list[str], configId: DeckConfigId) -> bool:
        for name in decks:
            deck = self.app.col.decks.by_name(name)
            if deck is None:
                return False
            self.app.col.decks.set_config_id_for_deck_dict(deck, configId)
        return True

    def getDeckStats(self, decks: list[str]) -> dict[int, Json]:
        wanted = {self.app.deck(name) for name in decks}
        nodes = [self.app.sched.deck_due_tree()]
        for node in nodes:
            nodes.extend(node.children)
        return {
            node.deck_id: {"new_count": node.new_count, "review_count": node.review_count}
            for node in nodes
            if node.deck_id in wanted
        }


def attempt(work: Callable[[], Any]) -> Json:
    try:
        return {"result": work(), "error": None}
    except Exception as error:  # noqa: BLE001 - the protocol puts every failure in the reply
        return {"result": None, "error": str(error) or repr(error)}


def serve(app: App) -> None:
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            app.wait(1)
            if self.path == "/control":
                reply = attempt(getattr(Control(app, request), request["Do"]))
            else:
                reply = Actions(app).handle(request)
            self.send_response_only(200)
            self.end_headers()
            self.wfile.write(json.dumps(reply).encode())

    server = HTTPServer(("127.0.0.1", 0), Handler)
    print(server.server_port, flush=True)
    sys.stdout = sys.stderr
    threading.Thread(target=server.serve_forever, daemon=True).start()
    sys.stdin.read()


if __name__ == "__main__":
    serve(App(sys.argv[1], json.loads(sys.argv[2])))

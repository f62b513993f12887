"""The indexes of the look-up that Django's models cannot declare. registry/rescue/search uses them.

Parts of IDs and names are found by their runs of three characters. PostgreSQL's own pg_trgm is not
used: it needs an extension, and in a database with the C locale it indexes Latin letters only.

SQLite drops a table's triggers and these indexes when a migration rebuilds it. Such a migration
must make them again; the search tests fail if it does not.
"""

from collections.abc import Iterator
from typing import Any

from django.db import migrations

# Index, table, column, and the text that is cut into runs.
TEXTS = [
    ("search_ids", "registry_registration", "hex_id", "{row}hex_id"),
    ("search_names", "registry_party", "name_key", "' ' || {row}name_key || ' '"),
]

# Also pairs of characters that take three bytes each: a Chinese name can be two long.
RUNS = """
CREATE FUNCTION search_runs(text) RETURNS text[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 10000 AS $$
DECLARE runs text[] := '{}';
BEGIN
  FOR place IN 1 .. length($1) - 2 LOOP
    runs := runs || substr($1, place, 3);
    IF octet_length(substr($1, place, 2)) >= 6 THEN runs := runs || substr($1, place, 2); END IF;
  END LOOP;
  RETURN runs;
END $$"""


# On PostgreSQL Django gives each indexed text a second index, for LIKE. These are only ever
# compared whole, so theirs would only slow an import.
COMPARED_WHOLE = {
    "registry_registration": ["coded_address", "coded_marks_key", "coded_operator"],
    "registry_aircraft": ["address"],
    "registry_beacon": ["serial_key"],
    "registry_party": ["fingerprint", "designator"],
    "registry_organisation": ["claim_email", "designator"],
}


def copies(marks: str, address: str) -> Iterator[str]:
    for name, key in (
        ("marks", f"upper(replace(replace({marks}, '-', ''), ' ', ''))"),
        ("address", address),
    ):
        yield f"CREATE INDEX search_copied_{name} ON registry_registration (({key})) WHERE aircraft_copy IS NOT NULL"


def postgresql() -> Iterator[str]:
    yield from copies("aircraft_copy ->> 'marks'", "aircraft_copy ->> 'address'")
    yield RUNS
    for index, table, _, text in TEXTS:
        # Every search reads the whole list of pending entries, so it is kept short.
        yield f'CREATE INDEX {index} ON {table} USING gin ((search_runs({text.format(row="")}) COLLATE "C")) WITH (gin_pending_list_limit = 512)'


def sqlite() -> Iterator[str]:
    yield from copies(
        "json_extract(aircraft_copy, '$.marks')", "json_extract(aircraft_copy, '$.address')"
    )
    for index, table, column, text in TEXTS:
        add = f"INSERT INTO {index} (rowid, text) VALUES (new.id, {text.format(row='new.')});"
        remove = f"INSERT INTO {index} ({index}, rowid, text) VALUES ('delete', old.id, {text.format(row='old.')});"
        yield f"CREATE VIRTUAL TABLE {index} USING fts5(text, content='', detail=none, columnsize=0, tokenize='trigram case_sensitive 1')"
        yield f"INSERT INTO {index} (rowid, text) SELECT id, {text.format(row='')} FROM {table}"
        yield f"CREATE TRIGGER {index}_insert AFTER INSERT ON {table} BEGIN {add} END"
        yield f"CREATE TRIGGER {index}_delete AFTER DELETE ON {table} BEGIN {remove} END"
        yield f"CREATE TRIGGER {index}_update AFTER UPDATE OF {column} ON {table} WHEN old.{column} <> new.{column} BEGIN {remove} {add} END"


def create(apps: Any, editor: Any) -> None:
    for statement in postgresql() if editor.connection.vendor == "postgresql" else sqlite():
        editor.execute(statement, None)
    if editor.connection.vendor == "postgresql":
        for table, columns in COMPARED_WHOLE.items():
            for column in columns:
                name = editor._create_index_name(table, [column], suffix="_like")
                editor.execute(f"DROP INDEX IF EXISTS {name}")


def drop(apps: Any, editor: Any) -> None:
    for name in ("marks", "address"):
        editor.execute(f"DROP INDEX search_copied_{name}")
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP FUNCTION search_runs CASCADE")
        return
    for index, *_ in TEXTS:
        for change in ("insert", "delete", "update"):
            editor.execute(f"DROP TRIGGER {index}_{change}")
        editor.execute(f"DROP TABLE {index}")


class Migration(migrations.Migration):
    dependencies = [("registry", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]

"""Runs the browser's scripts in Deno."""

import json
import os
import subprocess

from deno import find_deno_bin

from solarui.live.payload import packed_grids
from tools.browser import ROOT

LIVE = (ROOT / "solarui/live").as_uri()


def run_scripts(body, payload, moves):
    """What a function of ``site``, ``more`` and ``moved`` returns for each move."""
    script = f"""
    import {{ readingFor, sunPaths }} from "{LIVE}/model.js";
    import {{ LIVE_CHARTS }} from "{LIVE}/traces.js";
    const {{ site, more, moves }} = await new Response(Deno.stdin.readable).json();
    console.log(JSON.stringify(moves.map((moved) => {{ {body} }})));
    """
    is_needed = any(name in moved for moved in moves for name in ("albedo", "lat"))
    grids = payload.larger_grids() if is_needed else {}
    given = {
        "site": {**payload.site(), "sunPaths": payload.sun_paths()},
        "more": {name: packed_grids(arrays) for name, arrays in grids.items()},
        "moves": moves,
    }
    done = subprocess.run(
        [find_deno_bin(), "eval", "--no-remote", script],
        input=json.dumps(given).encode(),
        stdout=subprocess.PIPE,
        check=True,
        env={**os.environ, "DENO_NO_UPDATE_CHECK": "1"},
    )
    return json.loads(done.stdout)

"""A yardstick: FastAPI and uvicorn with nothing else, giving the files of the current folder."""

import sys
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Response

FILES = {}
app = FastAPI(openapi_url=None)


@app.get("/{name}")
async def file(name: str) -> Response:
    return Response(FILES.get(name, b""))


if __name__ == "__main__":
    FILES.update({path.name: path.read_bytes() for path in Path().iterdir()})
    uvicorn.run(app, port=int(sys.argv[-1]), log_level="warning", access_log=False)

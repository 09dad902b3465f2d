"""Typeset the training documents, so that an instrumented engine leaves its profile."""

import measuring
from harness import engine


def main() -> None:
    for source in sorted((measuring.HERE / "training").glob("*.tex")):
        print(f"  train on {source.name}", flush=True)
        folder = measuring.stage(source, engine.BUILD / "bench" / "training")
        for _ in range(2):
            measuring.timed(measuring.weftex(source), folder, source.name)


if __name__ == "__main__":
    main()

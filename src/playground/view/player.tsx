import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Stretch } from "../../drawing/stretch.js";
import type { Timetable } from "../../hosonagai/model.js";
import { grouped } from "../../support/text.js";
import type { Picture } from "../state/questions.js";
import { Button, type Props } from "./parts.js";
import { drawCarriages, drawRoad, HEIGHT } from "./road-strip.js";
import { Viewer } from "./viewer.js";

const PLAY_SECONDS = 10;
const CLOCK_STEPS = 1000;
// It opens on a busy moment, which says more than an empty road, but it first plays from the start.
const FIRST_SHARE = 0.4;

/** The answer's picture. For a road it also plays the stretch in view, on a strip of road seen from above. */
export function Player({ timetable, ...props }: Props & { picture?: Picture; timetable?: Timetable }): VNode {
  const [moved, seek] = useState<number>();
  const [isPlaying, play] = useState(false);
  const share = moved ?? FIRST_SHARE;
  const { width } = props.state;
  const road = useMemo(() => (timetable ? drawRoad(timetable.road, width) : ""), [timetable?.road, width]);
  useEffect(() => {
    if (!isPlaying || !timetable) return play(false);
    const began = performance.now() - (moved && moved < 1 ? moved : 0) * 1000 * PLAY_SECONDS;
    let frame = requestAnimationFrame(function tick() {
      const now = Math.min((performance.now() - began) / (1000 * PLAY_SECONDS), 1);
      seek(now);
      if (now < 1) frame = requestAnimationFrame(tick);
      else play(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, !timetable]);

  function extras([from, to]: Stretch): [controls: VNode, strip: VNode] | [] {
    if (!timetable) return [];
    const time = from + share * (to - from);
    const minute = `minute ${grouped(Math.round(time))}`;
    return [
      <div id="player" class="row">
        <Button id="play" class="primary" text={isPlaying ? "Pause" : "Play"} onClick={() => play(!isPlaying)} />
        <input
          id="clock"
          type="range"
          min="0"
          max={CLOCK_STEPS}
          value={Math.round(share * CLOCK_STEPS)}
          aria-label="Time"
          aria-valuetext={minute}
          onInput={(event) => {
            play(false);
            seek(event.currentTarget.valueAsNumber / CLOCK_STEPS);
          }}
        />
        <span id="minute" class="soft">
          {minute}
        </span>
      </div>,
      <svg
        id="road"
        class="makespan"
        viewBox={`0 0 ${width} ${HEIGHT}`}
        font-size="11"
        role="img"
        aria-label="The road, with the carriages that are on it"
      >
        <g dangerouslySetInnerHTML={{ __html: road }} />
        <g dangerouslySetInnerHTML={{ __html: drawCarriages(timetable, time, width) }} />
      </svg>,
    ];
  }
  return <Viewer {...props} kind="drawing" extras={extras} cursor={timetable && share} />;
}

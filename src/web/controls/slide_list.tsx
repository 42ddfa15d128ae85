/// <reference lib="dom" />
// The slides as small pictures, and the buttons that add, copy, move and remove them.
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { logoPathOf } from "../../options/traits.ts";
import type { Session } from "../session.ts";
import { Thumbnails } from "../thumbnails.ts";
import { baseOf } from "../work/paths.ts";
import {
  asSign,
  isUnnamed,
  withoutSlide,
  withSlideAt,
  withSlideCopied,
  withSlideMoved,
} from "../work/slides.ts";
import { previewOf, withoutDropFolders, type WorkSlide } from "../work/work.ts";
import { Button, Icon } from "./buttons.tsx";
import { targetLabelOf } from "./wording.ts";

/** The type of the data that a dragged slide carries, which is its index. */
const DRAG_TYPE = "application/x-attraction-slide";

/** Made when the panel is first opened, and kept so that the pictures are drawn only once. */
let thumbnails: Thumbnails | undefined;

export function SlideList({ session }: { session: Session }) {
  const { work, state: { chosen }, player } = session;
  const hasSlides = work.slides.length > 0;
  // A single scene is listed as the slide that it would become.
  const slides = hasSlides ? work.slides : [{ name: "slide 1", options: work.options }];
  const previews = useMemo(() => slides.map(({ name }) => previewOf(work, name)), [work]);
  thumbnails ??= new Thumbnails(() => session.onChange());
  const pictures = thumbnails.picturesOf(previews, player.showing.seed);

  const list = useRef<HTMLOListElement>(null);
  const chosenIndex = slides.findIndex(({ name }) => name === chosen);
  useLayoutEffect(() => {
    list.current!.children[chosenIndex]?.scrollIntoView({ block: "nearest" });
  }, [chosenIndex]);

  return (
    <>
      <ol ref={list} id="slide-list" aria-label="Slides">
        {slides.map((slide, index) => (
          <Tile
            key={slide.name}
            session={session}
            slide={slide}
            index={index}
            picture={pictures[index]}
            isChosen={!hasSlides || slide.name === chosen}
            isPlaying={slide.name === player.showing.slide.name}
          />
        ))}
        <li>
          <button type="button" id="add-slide" onClick={() => session.attempt(() => add(session))}>
            <span class="picture">
              <Icon name="add" />
            </span>
            <span class="title">
              Add <span class="more">a slide</span>
            </span>
          </button>
        </li>
      </ol>
      {hasSlides && <Toolbar session={session} />}
    </>
  );
}

interface TileProps {
  session: Session;
  slide: WorkSlide;
  index: number;
  picture: string | undefined;
  isChosen: boolean;
  isPlaying: boolean;
}

function Tile({ session, slide, index, picture, isChosen, isPlaying }: TileProps) {
  // The old picture stays while the new picture is drawn.
  const lastPicture = useRef(picture);
  lastPicture.current = picture ?? lastPicture.current;
  const button = useRef<HTMLButtonElement>(null);

  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || !event.shiftKey) return;
    event.preventDefault();
    move(session, index, index + by);
    button.current!.focus();
  };
  const onDrop = ({ dataTransfer }: DragEvent): void => {
    const from = dataTransfer!.getData(DRAG_TYPE);
    if (from !== "") move(session, Number(from), index);
  };
  return (
    <li
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer!.setData(DRAG_TYPE, String(index))}
      onDrop={onDrop}
    >
      <button
        type="button"
        ref={button}
        class={isPlaying ? "slide on-show" : "slide"}
        aria-pressed={isChosen}
        onClick={() => session.choose(slide.name)}
        onKeyDown={onKeyDown}
      >
        <span class="picture">
          {lastPicture.current && <img src={lastPicture.current} alt="" draggable={false} />}
        </span>
        <span class="title">
          <b>{index + 1}</b> <bdi>{titleOf(slide)}</bdi>
        </span>
      </button>
    </li>
  );
}

function Toolbar({ session }: { session: Session }) {
  const { work, state: { chosen } } = session;
  const index = work.slides.findIndex(({ name }) => name === chosen);
  if (index < 0) {
    return (
      <div class="toolbar">
        <h2>All slides</h2>
        <small>Choose a slide to change it alone</small>
      </div>
    );
  }
  const copy = (): void => {
    const copied = withSlideCopied(work, index);
    session.edit(copied, { chosen: copied.slides[index + 1].name });
  };
  const remove = (): void => {
    const rest = withoutSlide(work, index);
    session.edit(rest, { chosen: (rest.slides[index] ?? rest.slides.at(-1))?.name ?? null });
  };
  const isLast = index === work.slides.length - 1;
  return (
    <div class="toolbar">
      <h2>{targetLabelOf(session)}</h2>
      <Button
        session={session}
        id="move-earlier"
        class="plain"
        icon="earlier"
        label="Move earlier"
        isDisabled={index === 0}
        action={() => move(session, index, index - 1)}
      />
      <Button
        session={session}
        id="move-later"
        class="plain"
        icon="later"
        label="Move later"
        isDisabled={isLast}
        action={() => move(session, index, index + 1)}
      />
      <Button
        session={session}
        id="copy-slide"
        class="plain"
        icon="copy"
        label="Copy"
        action={copy}
      />
      <Button
        session={session}
        id="remove-slide"
        class="plain"
        icon="remove"
        label="Remove"
        isDestructive
        action={remove}
      />
      <Button
        session={session}
        id="all-slides"
        icon="play"
        label="Play and change all slides"
        action={() => session.choose(null)}
      >
        All
      </Button>
    </div>
  );
}

/** Adds a slide after the chosen slide, or at the end. */
function add(session: Session): void {
  const sign = asSign(session.work);
  const after = sign.slides.findIndex(({ name }) => name === session.state.chosen);
  const index = after < 0 ? sign.slides.length : after + 1;
  const longer = withSlideAt(sign, index, { text: "New slide" });
  session.edit(longer, { chosen: longer.slides[index].name });
  // On a touch screen the keyboard would cover the new slide.
  if (matchMedia("(pointer: coarse)").matches) return;
  const field = document.querySelector<HTMLTextAreaElement>("#option-text");
  field?.focus();
  field?.select();
}

function move(session: Session, from: number, to: number): void {
  const { work } = session;
  if (work.slides.length === 0) return;
  session.edit(withSlideMoved(work, from, to), { chosen: work.slides[from].name });
}

/** The slide's name if the maker gave one, or else the first thing that the slide shows. */
function titleOf(slide: WorkSlide): string {
  if (!isUnnamed(slide)) return slide.name;
  const { text, line, qr, clock, countdown, caption, preset } = slide.options;
  const logo = logoPathOf(slide.options);
  const candidates = [
    text?.replaceAll("\\n", " "),
    line,
    logo && (baseOf(withoutDropFolders(logo)) || "Logos"),
    qr && "QR code",
    countdown && "Countdown",
    clock && "Clock",
    caption,
    preset,
  ];
  return candidates.find(Boolean) || "Scene";
}

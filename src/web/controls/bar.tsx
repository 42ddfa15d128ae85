/// <reference lib="dom" />
// The bar at the foot of the picture: presets, palettes, words and a few buttons.
import { useLayoutEffect, useRef } from "preact/hooks";
import { hexColor, palette } from "../../options/colors.ts";
import { PRESET_NAMES, PRESETS } from "../../options/presets.ts";
import { plainValue } from "../../options/table.ts";
import { hasContentBesideLogo, logoPathOf } from "../../options/traits.ts";
import { choosePreset, setOption, share, toggleFullscreen, togglePause } from "../actions.ts";
import type { Session, State } from "../session.ts";
import { optionsOf } from "../work/work.ts";
import { Button, FileButton } from "./buttons.tsx";
import { TextField } from "./text_field.tsx";
import { targetLabelOf } from "./wording.ts";

/** The scene that is made for words and logos comes first. */
export const PRESET_ORDER = [...PRESET_NAMES].sort((a, b) =>
  Number(PRESETS[b].showsLogo === "formed") - Number(PRESETS[a].showsLogo === "formed")
);

export function Bar({ session }: { session: Session }) {
  const { work, state, player, view } = session;
  const target = targetLabelOf(session);
  const isPaused = player.isPaused || view.isStill;
  // Someone who only looks is not shown the means of making a sign.
  const isMaking = target !== null || work.files.size > 0 || hasContentBesideLogo(work.options);
  const toggle = (panel: State["panel"]) => (): void =>
    session.show({ panel: state.panel === panel ? null : panel });

  return (
    <section id="bar" aria-label="Controls">
      <Presets session={session} />
      <Palettes session={session} />
      <TextField
        id="words"
        label="Your own words"
        placeholder={target ? `Words for ${target.toLowerCase()}` : "Your own words"}
        value={optionsOf(work, state.chosen).text ?? ""}
        isLive
        onText={(text, how) => setOption(session, "text", text, how)}
      />
      <div id="playback">
        <Button
          session={session}
          id="pause"
          icon={isPaused ? "play" : "pause"}
          label={isPaused ? "Play" : "Pause"}
          action={togglePause}
        />
        {document.fullscreenEnabled && (
          <Button
            session={session}
            id="fullscreen"
            icon="fullscreen"
            label="Fullscreen"
            action={toggleFullscreen}
          />
        )}
      </div>
      <div id="actions">
        <FileButton
          session={session}
          id="choose"
          inputId="chooser"
          icon="picture"
          label="Your logo"
        >
          Your logo
        </FileButton>
        <Button session={session} id="share" icon="share" label="Share" action={share} />
        {isMaking && (
          <Button
            session={session}
            id="slides"
            icon="slides"
            label={target ?? "Slides"}
            isExpanded={state.panel === "slides"}
            action={toggle("slides")}
          >
            {target ?? "Slides"}
          </Button>
        )}
        <Button
          session={session}
          id="tune"
          icon="tune"
          label="Fine-tune"
          isExpanded={state.panel === "tune"}
          action={toggle("tune")}
        >
          Fine-tune
        </Button>
      </div>
    </section>
  );
}

function Presets({ session }: { session: Session }) {
  const { showing: { slide, scene }, slideshow: { slides } } = session.player;
  const playing = scene.options.preset;
  const isOnlyScene = slides.every(({ scenes }) =>
    scenes.every(({ options }) => options.preset === playing)
  );
  const isTour = !isOnlyScene && (session.work.slides.length === 0 || slide.scenes.length > 1);
  const choose = (preset: string | null) => (): void =>
    void session.attempt(() => choosePreset(session, preset));

  const strip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    strip.current!.querySelector(".playing")?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
  }, [playing]);

  return (
    <div
      id="presets"
      class="scenes"
      ref={strip}
      role="group"
      aria-label="Scenes"
      onWheel={({ deltaY }) => strip.current!.scrollBy(deltaY, 0)}
    >
      <button
        type="button"
        class="all"
        title="One scene after another"
        aria-pressed={isTour}
        onClick={choose(null)}
      >
        <span>all</span>
      </button>
      {PRESET_ORDER.map((name) => (
        <button
          type="button"
          key={name}
          class={name === playing ? `preset-${name} playing` : `preset-${name}`}
          title={PRESETS[name].about}
          aria-pressed={isOnlyScene && name === playing}
          onClick={choose(name)}
        >
          <span>{name}</span>
        </button>
      ))}
    </div>
  );
}

/** A swatch for each palette. On a small screen they open from one button. */
function Palettes({ session }: { session: Session }) {
  const { work, state: { chosen, showsColors }, player: { scene: { state: scene } } } = session;
  const options = optionsOf(work, chosen);
  const current = plainValue("palette", options.palette ?? null) ?? "";
  // Balls that are drawn as a coloured logo keep that logo's colours.
  const takesPalette = !scene.logo?.colored || scene.options.dust > 0;
  const titles: Record<string, string> = {
    "": "The scene's own colours",
    "logo": "The logo's colours",
  };

  return (
    <>
      <button
        type="button"
        id="colors"
        title="Colours"
        aria-label="Choose the colours"
        aria-expanded={showsColors}
        aria-controls="palettes"
        style={swatchStyleOf(options.palette)}
        onClick={() => session.show({ showsColors: !showsColors })}
      />
      <div id="palettes" role="group" aria-label="Colours">
        {["", ...palette.choices!].map((name) => (
          <button
            type="button"
            key={name}
            title={titles[name] ?? name}
            aria-label={titles[name] ?? name}
            aria-pressed={takesPalette && name === current}
            disabled={!takesPalette || (name === "logo" && logoPathOf(options) === null)}
            style={swatchStyleOf(name ? palette.parse(name) : null)}
            onClick={() => setOption(session, "palette", name)}
          />
        ))}
      </div>
    </>
  );
}

function swatchStyleOf(colors?: readonly number[] | null): string {
  if (!colors) return "";
  const stops = [...new Set(colors)].map(hexColor);
  return `--colors: linear-gradient(135deg, ${stops[0]}, ${stops.join()})`;
}

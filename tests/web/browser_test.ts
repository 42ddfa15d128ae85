// The tests that need the built page. As one test file, they share one build and one browser.
import "./browser/picture.ts";
import "./browser/controls.ts";
import "./browser/slides.ts";
import "./browser/storage.ts";
import "./browser/signs.ts";
import "./browser/visitors.ts";
import "./browser/embed.ts";
import "./browser/other_browsers.ts";

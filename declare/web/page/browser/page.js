// What concerns the whole page: its language, its address, and the keys for saving and undo.
document.documentElement.lang = PAGE.language;
const query = new URLSearchParams(location.search);
query.delete("token");
query.set("lang", PAGE.language);
history.replaceState(null, "", `${PAGE.prefix}/?${query}`);
addEventListener("DOMContentLoaded", () => {
  const [title, more] = document.querySelectorAll("#popup span");
  [title.textContent, more.textContent] = [PAGE.lost, ""];
});

// A field gives its text when it is left, so it is asked for it before the page saves or closes.
const commit = () => document.activeElement?.dispatchEvent(new Event("change"));
addEventListener("beforeunload", commit);
document.addEventListener("visibilitychange", commit);

// By the key's place and not its letter, so that they work in a Ukrainian layout too.
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const name = { KeyS: "save", KeyZ: event.shiftKey ? "redo" : "undo", KeyY: "redo" }[event.code];
  const typing = event.target.closest?.(".typing, .cm-editor, .q-field");
  if (!name || (typing && name !== "save")) return;
  event.preventDefault();
  commit();
  document.querySelector(`.header .${name}`)?.click();
});

// A file that misses its place would be opened in place of the page.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());

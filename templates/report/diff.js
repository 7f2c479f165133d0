/* global document */
const form = document.querySelector("form");
const { search, kind, change, check, breaking } = form.elements;
const sections = Array.from(document.querySelectorAll("section"), (element) => ({
  element,
  link: document.querySelector(`nav a[href="#${element.id}"]`),
  entries: Array.from(element.querySelectorAll("article"), (entry) => ({ entry, text: entry.textContent.toLowerCase() })),
}));
const total = sections.reduce((sum, { entries }) => sum + entries.length, 0);

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  const chosen = [kind, change, check].filter((select) => select.value);
  let shown = 0;
  for (const { element, link, entries } of sections) {
    let inSection = 0;
    for (const { entry, text } of entries) {
      const matches =
        (!breaking.checked || "breaking" in entry.dataset) &&
        chosen.every((select) => entry.dataset[select.name] === select.value) &&
        words.every((word) => text.includes(word));
      if (entry.hidden === matches) entry.hidden = !matches;
      if (matches) inSection++;
    }
    element.hidden = link.hidden = inSection === 0;
    link.lastElementChild.textContent = inSection;
    shown += inSection;
  }
  form.querySelector("output").value = shown === 0 ? "Nothing matches" : `${shown} of ${total}`;
}

form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.focus();
});
filter();

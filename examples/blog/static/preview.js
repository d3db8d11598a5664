// Shows the comment that the reader is typing, as the post page's "comment" block renders it.
const form = document.querySelector("[data-preview]");
let pending;

form.addEventListener("input", async () => {
  pending?.abort();
  pending = new AbortController();
  const body = new URLSearchParams(new FormData(form));
  try {
    const response = await fetch(form.dataset.preview, { method: "POST", body, signal: pending.signal });
    if (response.ok) document.querySelector("#preview").innerHTML = await response.text();
  } catch (error) {
    if (error.name !== "AbortError") throw error;
  }
});

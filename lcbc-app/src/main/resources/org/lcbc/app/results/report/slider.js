for (const film of document.querySelectorAll(".film")) {
  const pictures = film.querySelectorAll("img");
  const slider = film.querySelector("input");
  const button = film.querySelector("button");
  let timer = null;
  const show = () => {
    pictures.forEach((picture, k) => { picture.hidden = k !== slider.valueAsNumber; });
    film.querySelector("output").textContent = pictures[slider.valueAsNumber].alt;
  };
  const next = () => {
    slider.value = (slider.valueAsNumber + 1) % pictures.length;
    show();
  };
  slider.addEventListener("input", show);
  button.addEventListener("click", () => {
    clearInterval(timer);
    timer = timer === null ? setInterval(next, Math.max(80, 3000 / pictures.length)) : null;
    button.textContent = timer === null ? "Play" : "Pause";
  });
  show();
}

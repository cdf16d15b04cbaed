"use strict";
// These stay apart for the colour-blind too.
const colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#999999"];

function dataset(series, index, names) {
  const colour = colours[names.indexOf(series.name) % colours.length];
  const dots = series.style === "DOTS";
  const stacked = series.style === "STACKED";
  const onOff = series.style === "ON_OFF";
  return {
    label: series.name,
    data: series.points,
    borderColor: colour,
    backgroundColor: colour,
    showLine: !dots,
    pointRadius: dots ? 5 : 0,
    pointHitRadius: 4,
    borderWidth: stacked ? 0 : onOff ? 0.7 : 1.6,
    borderDash: series.style === "DASHED" ? [6, 4] : [],
    stepped: stacked || onOff || series.style === "STEPS",
    fill: onOff ? { value: series.points[0].y } : stacked && (index === 0 ? "origin" : "-1"),
    order: dots ? 0 : 1,
  };
}

// A drawing has one scale only if the plot's area is square, whatever the labels around it take.
const square = {
  id: "square",
  afterLayout(chart) {
    const spare = chart.chartArea.width - chart.chartArea.height;
    if (Math.abs(spare) > 1) {
      const padding = chart.options.layout.padding;
      const net = padding.right - padding.bottom + spare;
      chart.options.layout.padding = { right: Math.max(0, net), bottom: Math.max(0, -net) };
      requestAnimationFrame(() => chart.update());
    }
  },
};

// Replaces an axis's numbers with the plot's own labels, such as times on the clock.
function labelled(ticks) {
  const sorted = [...ticks].sort((one, other) => one.value - other.value);
  return ticks.length === 0 ? {} : {
    title: { display: false },
    afterBuildTicks: axis => { axis.ticks = sorted.map(({ value }) => ({ value })); },
    ticks: { callback: value => sorted.find(tick => tick.value === value).label },
  };
}

// A point's time, as the last tick before it and the minutes since.
function timeAt(ticks, hours) {
  const tick = ticks.findLast(each => each.value <= hours) ?? ticks[0];
  const minutes = Math.round(Math.abs(hours - tick.value) * 60);
  return `${tick.label} ${hours < tick.value ? "-" : "+"} ${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

for (const plot of JSON.parse(document.getElementById("data").textContent).plots) {
  const heading = document.createElement("h2");
  const frame = document.createElement("div");
  heading.textContent = plot.title;
  frame.className = plot.drawing ? "chart drawing" : "chart";
  const lanes = plot.ticksUp.length > 0;
  const timed = plot.ticksAcross.length > 0;
  if (lanes) {
    frame.style.height = `${3 + 3.5 * plot.series.length}rem`;
  }
  document.getElementById("charts").append(heading, frame);

  const names = [...new Set(plot.series.map(series => series.name))];
  const stacked = plot.series[0].style === "STACKED";
  const points = plot.series.flatMap(series => series.points);
  const reach = 1.05 * points.reduce((most, point) => Math.max(most, Math.abs(point.x), Math.abs(point.y)), 0);
  const axis = (text, bounds) => ({
    type: "linear",
    title: { display: true, text },
    bounds,
    ticks: { includeBounds: false },
    ...(plot.drawing ? { min: -reach, max: reach } : {}),
  });
  new Chart(frame.appendChild(document.createElement("canvas")), {
    type: "line",
    data: { datasets: plot.series.map((series, index) => dataset(series, index, names)) },
    plugins: plot.drawing ? [square] : [],
    options: {
      animation: false,
      locale: "en",
      maintainAspectRatio: plot.drawing,
      aspectRatio: 1,
      layout: { padding: { right: 0, bottom: 0 } },
      scales: {
        x: {
          ...axis(plot.across, points.some(point => point.x === 0) && !plot.drawing ? "data" : "ticks"),
          ...labelled(plot.ticksAcross),
        },
        y: {
          ...axis(plot.up, lanes ? "data" : "ticks"),
          ...labelled(plot.ticksUp),
          ...(lanes ? { max: 1.1, min: plot.ticksUp.at(-1).value - 0.1 } : {}),
          // Charts over the same time line up.
          afterFit: scale => { scale.width = timed ? Math.max(scale.width, 70) : scale.width; },
          stacked,
          beginAtZero: stacked,
        },
      },
      plugins: {
        tooltip: {
          enabled: !lanes,
          callbacks: timed ? { title: ([item]) => timeAt(plot.ticksAcross, item.parsed.x) } : {},
        },
        legend: {
          display: !lanes,
          labels: {
            boxWidth: 14,
            generateLabels: chart =>
              Chart.defaults.plugins.legend.labels.generateLabels(chart).map(label => ({ ...label, lineDash: [] })),
            sort: (one, other) => one.datasetIndex - other.datasetIndex,
            filter: item => plot.series.findIndex(series => series.name === item.text) === item.datasetIndex,
          },
        },
      },
    },
  });
}

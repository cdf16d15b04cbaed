// A Chart.js chart as a component, in the page's colours.
import { Component, createRef, h } from "./lib/preact.js";

/** One of the colours in page.css, which follow the light or dark theme. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** An axis with the page's colours, and whatever is given. */
export const axis = ({ ticks, grid, ...more }) => ({
  border: { display: false },
  grid: { color: colour("grid"), tickLength: 6, tickColor: "transparent", ...grid },
  ticks: { color: colour("muted"), maxRotation: 0, ...ticks },
  ...more,
});

export class Canvas extends Component {
  constructor() {
    super();
    this.canvas = createRef();
  }

  componentDidMount() {
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    this.chart = new Chart(this.canvas.current, { type: this.props.type, plugins: this.props.plugins, data: { datasets: [] } });
    this.componentDidUpdate();
  }

  componentDidUpdate() {
    const { labels, datasets, options } = this.props;
    const data = this.chart.data;
    data.labels = labels;
    // Chart.js knows a dataset by its identity, and a new one would lose the tooltip.
    data.datasets = datasets.map((dataset, i) => Object.assign(data.datasets[i] || {}, dataset));
    this.chart.options = { animation: false, maintainAspectRatio: false, locale: "en", interaction: { mode: "index", intersect: false }, ...options };
    this.chart.update();
  }

  componentWillUnmount() {
    this.chart.destroy();
  }

  render({ label }) {
    return h("div", { class: "chart" }, h("canvas", { ref: this.canvas, role: "img", "aria-label": label }));
  }
}

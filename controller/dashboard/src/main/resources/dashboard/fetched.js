// A part of the page that has requests of its own.
import { Component, h } from "./lib/preact.js";
import { poll } from "./poll.js";

/** Draws `show` of the latest answer from `url`. The answer for an earlier address stays, dimmed, until the new one comes. */
export class Fetched extends Component {
  componentDidMount() {
    const { url, everyMs } = this.props;
    const answered = (answer) => this.setState({ answer, url });
    this.stop = poll(url, { answered, silent() {} }, everyMs);
  }

  componentDidUpdate(before) {
    if (before.url !== this.props.url) {
      this.stop();
      this.componentDidMount();
    }
  }

  componentWillUnmount() {
    this.stop();
  }

  render({ show }, { answer, url }) {
    const failure = answer && answer.failed && h("p", { class: "note failed" }, `The history cannot be shown: ${answer.failed}.`);
    return show(answer && !answer.failed ? answer : null, failure, url === this.props.url ? "" : "loading");
  }
}

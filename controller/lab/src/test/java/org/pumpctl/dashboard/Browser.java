package org.pumpctl.dashboard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.pumpctl.lab.Await;

/** The Chromium on the PATH, headless, with a new profile and no traffic of its own. */
final class Browser implements AutoCloseable {
  /** Selenium warns of each Chromium that is newer than itself, although WebDriver works. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (new UnixSystem().getUid() == 0) {
      // It does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    // With both programs named, Selenium downloads nothing.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> new AssertionError(program + " is not on the PATH; scripts/test installs it"));
  }

  void screen(int width, int height, boolean dark) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light"))));
  }

  /** The text of each element that matches, all read at one moment. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return Array.from(document.querySelectorAll(arguments[0]), (each) => each.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void await(String selector, String text) {
    Await.eventually(
        selector + " shows \"" + text + '"',
        () -> texts(selector).stream().anyMatch(each -> each.contains(text)));
  }

  void awaitNone(String selector) {
    Await.eventually(selector + " is gone", () -> texts(selector).isEmpty());
  }

  WebElement element(String selector) {
    await(selector, "");
    return driver.findElement(By.cssSelector(selector));
  }

  double number(String expression) {
    return ((Number) driver.executeScript("return " + expression)).doubleValue();
  }

  /** The console's errors since the last call, with any breach of the page's policy. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  void assertFitsAndHasNoErrors(String what) {
    assertEquals(List.of(), errors(), what);
    assertEquals(
        number("document.documentElement.clientWidth"),
        number("document.documentElement.scrollWidth"),
        what);
  }

  @Override
  public void close() {
    driver.quit();
  }
}

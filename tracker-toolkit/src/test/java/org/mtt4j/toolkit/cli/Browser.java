package org.mtt4j.toolkit.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A headless Chromium on report pages. The tests are skipped where it is not installed. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser(Path downloads) {
        assumeTrue(
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
                "chromium and chromedriver are not installed");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1300,800");
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        // Chromium has no sandbox for root.
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    private static Optional<File> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> new File(place, name))
                .filter(File::canExecute)
                .findFirst();
    }

    /** The value of an expression, once the page has been drawn anew. */
    Object value(String expression) {
        return driver.executeAsyncScript(
                "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](" + expression + ")))");
    }

    double number(String expression) {
        return ((Number) value(expression)).doubleValue();
    }

    String text(String id) {
        return (String) value("element('" + id + "').textContent");
    }

    void press(CharSequence... keys) {
        driver.findElement(By.id("map")).sendKeys(keys);
    }

    void enter(String id, String text) {
        driver.findElement(By.id(id)).clear();
        driver.findElement(By.id(id)).sendKeys(text, Keys.ENTER);
    }

    /** The arguments of each call of a method of the plot's pen, in one drawing. */
    List<?> calls(String method) {
        return (List<?>) driver.executeScript("const pen = map.getContext('2d'), calls = []; pen." + method
                + " = (...all) => calls.push(all); draw(); delete pen." + method + "; return calls");
    }

    @Override
    public void close() {
        driver.quit();
    }
}

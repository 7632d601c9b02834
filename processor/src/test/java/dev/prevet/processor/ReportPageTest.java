package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Drives access.html in headless Chromium. It is skipped where there is none, unless -Dprevet.browser=required. */
class ReportPageTest {
    private static ChromeDriver browser;

    @TempDir
    Path directory;

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(entry -> Stream.of(names).map(name -> new File(entry, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            String reason = "The tests of the report page are skipped: chromium and chromedriver are not on the PATH.";
            assertThat(System.getProperty("prevet.browser")).as(reason).isNotEqualTo("required");
            System.out.println(reason);
            Assumptions.abort(reason);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
        browser.manage().window().setSize(new Dimension(1400, 1000));
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String source) throws IOException {
        browser.get(Files.writeString(directory.resolve("access.html"), ReportTest.file(source, "access.html"))
                .toUri()
                .toString());
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static List<String> methods() {
        return texts("#methods tbody th code");
    }

    @Test
    void searchNarrowsTheTableAndTheMatrix() throws IOException {
        open(ReportTest.SOURCE);
        assertThat(methods()).hasSize(6);

        browser.findElement(By.id("search")).sendKeys("role_admin /api/orders/{id}");

        assertThat(methods()).containsExactly("Orders.delete(Long)", "Orders.read(Long)");
        assertThat(texts("#matrix thead th")).containsExactly("Method", "ROLE_ADMIN", "ROLE_USER", "Any other");
        assertThat(texts("#matrix td"))
                .containsExactly("granted", "denied", "denied", "depends on the call", "depends on the call", "denied");
    }

    @Test
    void filterAndSortWorkByKeyboard() throws IOException {
        open(ReportTest.SOURCE);

        browser.findElement(By.id("search")).sendKeys(Keys.TAB);
        browser.switchTo().activeElement().sendKeys(Keys.SPACE);
        assertThat(methods()).containsExactly("Orders.index()");

        browser.switchTo().activeElement().sendKeys(Keys.SPACE);
        browser.findElement(By.cssSelector("#methods thead button")).sendKeys(Keys.ENTER);
        assertThat(methods()).hasSize(6).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void markupInARoleNameStaysText() throws IOException {
        open(ReportTest.SOURCE);

        assertThat(texts("#matrix thead th")).contains(ReportTest.MARKUP);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(browser.getTitle()).isEqualTo("Who can call what");
        assertThat(texts("main"))
                .singleElement()
                .asString()
                .contains("URL rules and role hierarchies are not part of the matrix");
    }

    @Test
    void fiveThousandMethodsAreShownAPageAtATime() throws IOException {
        open(IntStream.range(0, 5_000)
                .mapToObj(i -> (i % 50 == 0 ? "} class S" + i + " {" : "") + " @Secured(\"ROLE_R" + i
                        + "\") public void m" + i + "() {}")
                .collect(Collectors.joining("\n", "class Start {", "}")));
        assertThat(texts("#status")).containsExactly("5000 of 5000 methods, first 100 shown");

        browser.findElement(By.id("search")).sendKeys("role_r4999");

        assertThat(methods()).containsExactly("S4950.m4999()");
    }
}

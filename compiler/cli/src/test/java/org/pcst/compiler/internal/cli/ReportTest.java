package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.testing.Tools;

/** Opens the reports in a real browser. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void theMapIsDrawnAndNoNameRuns() throws Exception {
    Cli cli = new Cli(folder);
    cli.write(
        "m.pcst",
        Cli.TRIANGLE
            + "node \"</script><script>console.log('ran')</script>\" required at (2, 2)\nedge C -- \"</script><script>console.log('ran')</script>\" cost 1\n");
    assertThat(cli.run("solve m.pcst --report out.html").code()).isZero();
    assertThat(open(cli)).containsPattern("<canvas[^>]* width=\"[1-9]").contains("optimal");
  }

  @Test
  void theMapOfAPlannersRulesIsDrawn() throws Exception {
    Cli cli = new Cli(folder);
    cli.write("m.pcst", RuleOutputsTest.PLAN);
    cli.write("links.csv", RuleOutputsTest.LINKS);
    assertThat(cli.run("solve m.pcst --report out.html").code()).isZero();
    assertThat(open(cli)).contains("data-drawn=\"7\"", "existing link");
  }

  @Test
  void aComparisonHasItsProfile() throws Exception {
    Cli cli = new Cli(folder);
    cli.write("m.pcst", Cli.TRIANGLE);
    assertThat(cli.run("compare m.pcst --with auto,F1-DL --report out.html").code()).isZero();
    assertThat(open(cli)).contains("F1-DL", "<svg").containsIgnoringCase("performance profile");
  }

  /** Returns the page as its scripts left it. They must have logged nothing, not even an error. */
  private String open(Cli cli) throws Exception {
    assertThat(cli.read("out.html")).doesNotContainPattern("(src|href)=\"(https?:)?//");
    List<String> command =
        new ArrayList<>(
            List.of(
                Tools.onPath("chromium", "google-chrome").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-dev-shm-usage",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=2000",
                "--dump-dom",
                folder.resolve("out.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add(1, "--no-sandbox");
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom.txt").toFile())
            .redirectError(folder.resolve("log.txt").toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    assertThat(cli.read("log.txt")).doesNotContain(":CONSOLE");
    return cli.read("dom.txt");
  }
}

package org.pcst.compiler.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.testing.Folders;
import org.pcst.testing.Tools;

/** Uses the distribution archive as someone without the checkout would. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path installed;

  @BeforeAll
  static void unpack() throws Exception {
    String name = "pcst-" + System.getProperty("pcst.version");
    Path target = Files.createDirectory(folder.resolve("my tools"));
    run(
        new ProcessBuilder(
            Tools.onPath("unzip").toString(),
            "-q",
            Folders.checkout().resolve("compiler/cli/target/" + name + ".zip").toString(),
            "-d",
            target.toString()));
    installed = target.resolve(name);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  @Test
  void solvesForAnOrdinaryUserWithAReadOnlyHome() throws Exception {
    Path home =
        Files.createDirectory(
            folder.resolve("home"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("r-xr-xr-x")));
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(
          List.of(
              Tools.onPath("setpriv").toString(),
              "--reuid=65534",
              "--regid=65534",
              "--clear-groups"));
    }
    command.addAll(
        List.of(
            installed.resolve("bin/pcst").toString(),
            "solve",
            installed.resolve("models/highlands.pcst").toString(),
            "--with",
            "F1-DL",
            "--json"));
    ProcessBuilder solve = new ProcessBuilder(command).directory(home.toFile());
    solve.environment().keySet().removeAll(List.of("XDG_CACHE_HOME", "PCST_CACHE", "TMPDIR"));
    solve
        .environment()
        .putAll(Map.of("HOME", home.toString(), "PCST_JAVA_OPTS", "-Duser.home=" + home));
    assertThat(run(solve)).contains("\"status\":\"optimal\"", "\"objective\":730.6");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void everyLibraryHasItsNotice() throws IOException {
    assertThat(Files.readString(installed.resolve("NOTICES.md")))
        .contains(
            Folders.list(installed.resolve("lib"), "*.jar").stream()
                .map(jar -> jar.getFileName().toString())
                .filter(jar -> !jar.startsWith("pcst-"))
                .map(jar -> "`" + jar.replaceFirst("(?<=ortools).*|-\\d.*", "") + "`")
                .toList());
  }

  @Test
  void theShellCompletesACommand() throws Exception {
    assertThat(
            run(
                new ProcessBuilder(
                    Tools.onPath("bash").toString(),
                    "-c",
                    "source \"$0\"; COMP_WORDS=(pcst ver); COMP_CWORD=1; COMP_LINE='pcst ver'; _complete_pcst; echo \"${COMPREPLY[@]}\"",
                    installed.resolve("completion/pcst.bash").toString())))
        .contains("verify");
  }

  @Test
  void neovimShowsADiagnosticAndACompletion() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("m.pcst"),
            "root Exchange\nnode Harbour penalty 5\nedge Exchange -- Harbor cost 3\n");
    Path script =
        Files.writeString(
            folder.resolve("try.lua"),
            """
        vim.g.pcst_command = vim.env.INSTALLED .. "/bin/pcst"
        dofile(vim.env.INSTALLED .. "/grammar/editor/pcst.lua")
        vim.cmd("edit m.pcst")
        vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
        local found = vim.diagnostic.get(0)[1]
        io.stdout:write(found.lnum .. ":" .. found.col .. " " .. found.code .. "\\n")
        local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = 20 } }
        for _, reply in pairs(vim.lsp.buf_request_sync(0, "textDocument/completion", at, 60000)) do
          io.stdout:write("offers " .. vim.lsp.util.text_document_completion_list_to_complete_items(reply.result, "Har")[1].word .. "\\n")
        end
        """);
    ProcessBuilder editor =
        new ProcessBuilder(
                Tools.onPath("nvim").toString(),
                "--headless",
                "--clean",
                "-n",
                "-c",
                "luafile " + script.getFileName(),
                "-c",
                "qa!")
            .directory(model.getParent().toFile());
    editor
        .environment()
        .putAll(
            Map.of(
                "INSTALLED",
                installed.toString(),
                "XDG_CACHE_HOME",
                folder.toString(),
                "XDG_STATE_HOME",
                folder.toString()));
    assertThat(run(editor)).contains("2:17 E201", "offers Harbour");
  }

  private static String run(ProcessBuilder command) throws Exception {
    Process process = command.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}

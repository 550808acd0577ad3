package org.pcst.compiler.internal.lsp;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.pcst.compiler.internal.source.Source;

/** A client with one model open, which talks to the server through pipes. */
final class Editor implements LanguageClient {
  final TextDocumentIdentifier file;
  final LanguageServer server;
  private final CompletableFuture<Integer> exitCode;
  private final Map<String, List<Diagnostic>> diagnostics = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Workspace::daemon);
  private String text = "";
  private int version;

  @SuppressWarnings("FutureReturnValueIgnored")
  Editor(Path model) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    exitCode =
        CompletableFuture.supplyAsync(
            () ->
                PcstServer.serve(
                    Channels.newInputStream(up.source()), Channels.newOutputStream(down.sink())),
            threads);
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(down.source()),
            Channels.newOutputStream(up.sink()),
            threads,
            null);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    server.initialize(start).join();
    file = new TextDocumentIdentifier(model.toUri().toString());
    documents()
        .didOpen(
            new DidOpenTextDocumentParams(
                new TextDocumentItem(file.getUri(), "pcst", version, text)));
  }

  TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  /** Replaces the text, and returns the place of the {@code |} in it, which is left out. */
  Position type(String marked) {
    text = marked.replace("|", "");
    documents()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(file.getUri(), ++version),
                List.of(new TextDocumentContentChangeEvent(text))));
    int cursor = Math.max(0, marked.indexOf('|'));
    return Places.range(new Source("", null, text).span(cursor, cursor)).getStart();
  }

  /** Replaces the text, and returns where the {@code |} of a quotation from it falls. */
  Position typeWithCursor(String model, String place) {
    int start = model.indexOf(place.replace("|", ""));
    if (start < 0) {
      throw new IllegalArgumentException("the model lacks " + place);
    }
    return type(new StringBuilder(model).insert(start + place.indexOf('|'), '|').toString());
  }

  /** Returns a file's diagnostics, once the server has dealt with all that it was told. */
  List<Diagnostic> diagnosticsOf(String uri) {
    documents().documentSymbol(new DocumentSymbolParams(file)).join();
    return diagnostics.getOrDefault(uri, List.of());
  }

  /** Replaces the text, and returns what is offered at the {@code |} in it. */
  List<CompletionItem> complete(String marked) {
    return documents()
        .completion(new CompletionParams(file, type(marked)))
        .join()
        .getRight()
        .getItems();
  }

  String apply(WorkspaceEdit change) {
    Source source = new Source("", null, text);
    StringBuilder edited = new StringBuilder(text);
    List<TextEdit> edits = change.getChanges().get(file.getUri());
    for (int i = edits.size() - 1; i >= 0; i--) {
      Range range = edits.get(i).getRange();
      edited.replace(
          Places.offset(source, range.getStart()),
          Places.offset(source, range.getEnd()),
          edits.get(i).getNewText());
    }
    return edited.toString();
  }

  int quit() {
    server.shutdown().join();
    server.exit();
    return exitCode.join();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams notice) {
    diagnostics.put(notice.getUri(), notice.getDiagnostics());
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void logMessage(MessageParams message) {}
}

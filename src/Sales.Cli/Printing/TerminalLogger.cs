using Microsoft.Extensions.Logging;

namespace Sales.Cli.Printing;

/// <summary>Says why a command has gone quiet: a retry or a long wait.</summary>
internal sealed class TerminalLogger(Terminal terminal) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        terminal.Say(formatter(state, exception));
}

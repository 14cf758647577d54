using System.Text;
using Spectre.Console;

namespace Sales.Cli.Printing;

/// <summary>Standard output for results and standard error for the rest. Text from a feed can never control the screen.</summary>
internal sealed class Terminal(Stream output, TextWriter errors)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output, for formats that are written as bytes.</summary>
    public Stream Bytes
    {
        get
        {
            Text.Flush();
            return output;
        }
    }

    public TextWriter Text { get; } = new StreamWriter(output, Utf8, bufferSize: 1 << 14) { NewLine = "\n" };

    /// <summary>Whether a person is reading standard output. If not, it is plain.</summary>
    public bool IsScreen { get; init; }

    /// <summary>Whether a person is reading standard error.</summary>
    public bool ShowsProgress { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        return new(Console.OpenStandardOutput(), new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true })
        {
            IsScreen = !Console.IsOutputRedirected,
            ShowsProgress = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes out the characters that would move the cursor, change colours or turn the line around.</summary>
    public static string Inert(string text) => text.Any(IsActive) ? string.Concat(text.Select(Escaped)) : text;

    public static IAnsiConsole Styled(TextWriter writer) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer) });

    /// <summary>Writes a line of a result.</summary>
    public void WriteLine(string line = "") => Text.WriteLine(Inert(line));

    /// <summary>Writes a warning or a problem, which may have several lines.</summary>
    public void Say(string message)
    {
        foreach (string line in message.Split('\n'))
        {
            errors.WriteLine(Inert(line));
        }
    }

    /// <summary>Writes each of a result's notices on a line of its own, after whatever has been printed of the result.</summary>
    public void Say(IEnumerable<Notice> notices)
    {
        Text.Flush();
        foreach (Notice notice in notices)
        {
            errors.WriteLine(Inert(notice.Message));
        }
    }

    private static string Escaped(char c) => IsActive(c) ? Invariant($"\\u{(int)c:x4}") : $"{c}";

    // Beside the control characters, these are the line separators and the marks that change the direction of text.
    private static bool IsActive(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}

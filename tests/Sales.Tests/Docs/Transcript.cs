using System.Text;
using System.Text.RegularExpressions;
using Sales.Cli;
using Sales.Cli.Printing;

namespace Sales.Tests.Docs;

/// <summary>A command on a page of the manual, and what the page says that it prints.</summary>
internal sealed record ShownCommand(string Line, string Output);

/// <summary>
/// Replays the <c>console</c> blocks of a page in a copy of a folder. In a block, <c>$ </c> starts a command, and the lines below
/// are what it prints on both streams, with <c>...</c> for any text. A command is <c>sales</c>, <c>cat</c> or <c>head -N</c>,
/// and may end in <c>&gt; FILE</c>. A path that starts with <c>samples/</c> is read from the checkout.
/// </summary>
internal sealed partial class Transcript : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <param name="page">The page's path in the checkout.</param>
    /// <param name="startingFolder">The folder of the checkout in which a reader would type the commands.</param>
    public Transcript(string page, string startingFolder)
    {
        Commands = CommandsIn(File.ReadAllText(Repository.PathOf(page)));
        foreach (string file in Directory.EnumerateFiles(Repository.PathOf(startingFolder)).Where(file => !IsDatabase(file)))
        {
            File.Copy(file, _folder[Path.GetFileName(file)]);
        }
    }

    public IReadOnlyList<ShownCommand> Commands { get; }

    /// <summary>The path of a file that the commands read or wrote.</summary>
    public string this[string name] => _folder[name];

    public static IReadOnlyList<ShownCommand> CommandsIn(string markdown) =>
    [
        .. from block in ConsoleBlock().Matches(markdown.ReplaceLineEndings("\n"))
           from command in CommandAndOutput().Matches(block.Groups["text"].Value)
           select new ShownCommand(command.Groups["line"].Value, command.Groups["output"].Value.TrimEnd()),
    ];

    public static bool Fits(string shown, string printed) =>
        Regex.IsMatch(printed, $@"\A{Regex.Escape(shown).Replace(@"\.\.\.", ".*?")}\z", RegexOptions.Singleline);

    /// <summary>Runs every command in order, and describes each that prints something other than the page says.</summary>
    public async Task<IReadOnlyList<string>> ReplayAsync()
    {
        List<string> differences = [];
        foreach (ShownCommand command in Commands)
        {
            string printed = (await RunAsync(command.Line, withErrors: true)).TrimEnd();
            if (!Fits(command.Output, printed))
            {
                differences.Add($"$ {command.Line}\n{printed}\n");
            }
        }

        return differences;
    }

    /// <summary>Runs a command, and returns what a reader would see of it.</summary>
    public async Task<string> RunAsync(string line, bool withErrors)
    {
        string[] words = [.. Word().Matches(line).Select(word => InFolder(word.Groups["word"].Value))];
        if (words is [.. var command, ">", var file])
        {
            await File.WriteAllTextAsync(file, await PrintedByAsync(command, withErrors: false));
            return "";
        }

        return (await PrintedByAsync(words, withErrors)).Replace(_folder.Path + Path.DirectorySeparatorChar, "");
    }

    public void Dispose() => _folder.Dispose();

    // Whoever has followed the page in the checkout has left one there.
    private static bool IsDatabase(string file) => Path.GetExtension(file) == ".db";

    private static async Task<string> PrintedByAsync(string[] words, bool withErrors) => words switch
    {
        ["sales", .. var args] => await PrintedByToolAsync(args, withErrors),
        ["cat", var file] => await File.ReadAllTextAsync(file),
        ["head", ['-', .. var count], var file] => string.Join('\n', File.ReadLines(file).Take(int.Parse(count, provider: null))),
        _ => throw new NotSupportedException($"A transcript cannot run: {string.Join(' ', words)}"),
    };

    private static async Task<string> PrintedByToolAsync(string[] args, bool withErrors)
    {
        using var screen = new MemoryStream();
        using var errors = new StreamWriter(withErrors ? screen : Stream.Null) { AutoFlush = true, NewLine = "\n" };
        await SalesTool.RunAsync(args, new Terminal(screen, errors));
        return Encoding.UTF8.GetString(screen.ToArray());
    }

    [GeneratedRegex(@"^```console\n(?<text>.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^\$ (?<line>.*)\n(?<output>((?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex CommandAndOutput();

    [GeneratedRegex("""'(?<word>[^']*)'|"(?<word>[^"]*)"|(?<word>\S+)""")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[\w-]+\.(db|csv|json|yaml|xlsx|parquet)$")]
    private static partial Regex FileName();

    // Tests share the process's current folder, so it cannot be changed.
    private string InFolder(string word)
    {
        if (word.StartsWith("samples/", StringComparison.Ordinal))
        {
            return Repository.PathOf(word);
        }

        return FileName().IsMatch(word) ? _folder[word] : word;
    }
}

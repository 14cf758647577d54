using System.Text;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Credentials;

/// <summary>Every secret that a pull has held, so that each can be found in what servers send back.</summary>
internal sealed class Secrets
{
    /// <summary>Anything shorter, such as the password "x" that some APIs ask for, turns up in honest data.</summary>
    public const int ShortestSought = 8;

    private const string Mask = "***";
    private const int LongestExcerpt = 300;
    private const int BlockBytes = 1 << 15;

    private string[] _sought = [];
    private string[] _hidden = [];

    /// <summary>Reads a secret from a variable, without adding it.</summary>
    /// <exception cref="SalesImportException">The variable is not set.</exception>
    public static string Read(string variable, Func<string, string?> variables)
    {
        string? value = variables(variable)?.Trim();
        if (string.IsNullOrEmpty(value))
        {
            throw new SalesImportException($"The environment variable {variable} is not set.", "Set it to the API's credential.");
        }

        return value;
    }

    public static bool FitsHeader(string value) => !value.AsSpan().ContainsAnyExceptInRange(' ', '~');

    public void Add(string secret)
    {
        if (secret.Length >= ShortestSought)
        {
            _sought = WithSpellings(_sought, secret);
        }

        if (secret.Length > 1)
        {
            KeepFromMessages(secret);
        }
    }

    /// <summary>Adds text that may be a secret, and may also be honest data.</summary>
    public void KeepFromMessages(string text) => _hidden = WithSpellings(_hidden, text);

    /// <summary>A URL as messages show it.</summary>
    public string PlaceOf(Uri url) => Replace(url.Shown(), _hidden);

    /// <summary>Makes a server's words fit for a message: one short line, with no secret in it.</summary>
    public string Excerpt(string text)
    {
        string[] words = Replace(text, _hidden).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string line = string.Join(' ', words);
        string shown = string.Concat(line.Take(LongestExcerpt).Select(c => char.IsControl(c) ? '?' : c));
        return line.Length > LongestExcerpt ? $"{shown}..." : shown;
    }

    /// <summary>Makes a server's data fit to be stored.</summary>
    public string Scrub(string value) => Replace(value, _sought);

    public bool AreIn(string text) => Array.Exists(_sought, secret => text.Contains(secret, StringComparison.Ordinal));

    public async Task<bool> AreInAsync(Stream body, CancellationToken cancellationToken)
    {
        if (_sought is not [var longest, ..])
        {
            return false;
        }

        // The blocks overlap, so that no secret is missed for lying across two of them.
        int overlap = Encoding.UTF8.GetByteCount(longest);
        byte[] block = new byte[BlockBytes + overlap];
        for (long start = 0; start < body.Length; start += block.Length - overlap)
        {
            body.Position = start;
            int length = await body
                .ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false, cancellationToken)
                .ConfigureAwait(false);
            if (AreIn(Encoding.UTF8.GetString(block, 0, length)))
            {
                return true;
            }
        }

        return false;
    }

    private static string Replace(string text, string[] secrets) =>
        secrets.Aggregate(text, (rest, secret) => rest.Replace(secret, Mask, StringComparison.Ordinal));

    // The longest comes first, so that a secret which holds another is replaced whole.
    private static string[] WithSpellings(string[] known, string secret)
    {
        string[] spellings = [secret, Uri.EscapeDataString(secret), JsonEncodedText.Encode(secret).Value, secret.Replace("/", "\\/")];
        return [.. known.Union(spellings).OrderByDescending(Encoding.UTF8.GetByteCount)];
    }
}

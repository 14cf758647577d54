using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>Gives names that differ only in letter case or spacing one spelling: that of the database, or else the first met.</summary>
internal sealed class Spellings
{
    // Names past so many are free text, and remembering them all would let memory grow with the file.
    private const int MostRemembered = 250_000;

    private readonly Dictionary<string, string> _byWritten = [];
    private readonly Dictionary<string, string> _byMeaning = [];

    /// <param name="stored">Those in the database. Each stays as it is, so that a file that was loaded still matches its sales.</param>
    public Spellings(IEnumerable<string> stored)
    {
        foreach (string name in stored.Take(MostRemembered))
        {
            _byWritten[name] = name;
            _byMeaning.TryAdd(Names.OfValue(name), name);
        }
    }

    public string? Of(string? name)
    {
        if (name is null)
        {
            return null;
        }

        if (_byWritten.TryGetValue(name, out string? known))
        {
            return known;
        }

        string meaning = Names.OfValue(name);
        string spelling = _byMeaning.GetValueOrDefault(meaning, name);
        if (_byWritten.Count < MostRemembered)
        {
            _byWritten.Add(name, spelling);
            _byMeaning.TryAdd(meaning, spelling);
        }

        return spelling;
    }
}

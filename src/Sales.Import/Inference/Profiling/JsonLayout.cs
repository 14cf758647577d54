using System.Text.Json;
using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>Where a JSON file keeps its records and their lines, as its first megabytes show.</summary>
/// <param name="Records">The path to the records, which is empty where they are at the top.</param>
/// <param name="Lines">The path from a record to its lines, if it has any.</param>
/// <param name="Returns">The path from a record to returned lines that are written like those sold.</param>
/// <param name="Refunds">The paths of a record's lists of refunds, each with the path of its amount if it has one.</param>
internal sealed record JsonLayout(string Records, string? Lines, string? Returns, IReadOnlyList<(string List, string? Amount)> Refunds)
{
    private const int BytesRead = 4 << 20;
    private const Word When = Word.Date | Word.Time | Word.Created;
    private const Word NoGoods =
        Word.Shipping | Word.Tax | Word.Discount | Word.Fee | Word.Refund | Word.Paid | Word.Tender | Word.Modifier;

    /// <summary>The columns that add up each record's refunds.</summary>
    public IEnumerable<string> RefundColumns => Refunds
        .Where(refund => refund.Amount is not null)
        .Select(refund => $"{(Lines is null ? "" : ColumnWords.OrderPrefix)}{refund.List}.{refund.Amount}");

    public IEnumerable<string> Assumptions => Refunds
        .Where(refund => refund.Amount is null)
        .Select(refund => $"What is under {Wording.Quote(refund.List)} is not taken off the takings.");

    /// <summary>The layout, or null for flat records, which are read as a table is.</summary>
    public static JsonLayout? Of(FeedContent content)
    {
        List<ObjectList> lists = ListsIn(content);
        List<ObjectList> dated = lists.FindAll(list => list.Holds(When));
        if (dated.MinBy(list => list.Depth) is not { } first)
        {
            return null;
        }

        // A wrapper may have a date of its own, such as when it was fetched.
        ObjectList records = first is { Path: "", Count: 1 }
            ? dated.Where(list => list.Parent == first).MaxBy(list => list.Keys.Count) ?? first
            : dated.Where(list => list.Depth == first.Depth).MaxBy(list => list.Count * list.Keys.Count)!;
        ObjectList[] children = [.. lists.Where(list => list.IsWithin(records))];
        ObjectList? lines = children
            .Where(list => (list.WordsFrom(records) & NoGoods) == 0 && list.Holds(Word.Takings) && list.IsOfGoods(records))
            .OrderBy(list => list.Depth)
            .ThenByDescending(list => list.Count)
            .FirstOrDefault();
        if (lines is null && !records.Keys.Any(key => key.Contains('.')) && records.Path == "")
        {
            return null;
        }

        ObjectList[] refunds = [.. children.Where(list => list.WordsFrom(records).HasFlag(Word.Refund))];
        ObjectList? returns = Array.Find(refunds, list => lines is not null && list.Keys.Count(lines.Keys.Contains) * 2 > lines.Keys.Count);
        IEnumerable<ObjectList> amounts = returns is null ? refunds.Where(list => list.Parent == records) : [];
        return new(
            records.Path,
            lines?.PathFrom(records),
            returns?.PathFrom(records),
            [.. amounts.Select(list => (list.PathFrom(records), list.AmountKey))]);
    }

    private static List<ObjectList> ListsIn(FeedContent content)
    {
        using Stream stream = content.OpenRead();
        byte[] bytes = new byte[Math.Min(stream.Length, BytesRead)];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        var json = new Utf8JsonReader(bytes.AsSpan(0, length), isFinalBlock: false, new(options));
        var outline = new Outline();
        try
        {
            while (json.Read())
            {
                outline.Take(ref json);
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The reader of the records names the fault and its line.
        }

        return outline.Lists;
    }

    /// <summary>All the objects that stand in lists at one path, or at the top of the file.</summary>
    private sealed class ObjectList(string path, ObjectList? parent)
    {
        public string Path => path;

        public ObjectList? Parent => parent;

        public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

        public int Count { get; set; }

        /// <summary>The paths from an object to its text and numbers.</summary>
        public HashSet<string> Keys { get; } = [];

        public string? AmountKey => Keys.FirstOrDefault(key => (Vocabulary.WordsOf(key) & ~Word.Refund) is Word.Total or Word.Amount);

        public bool Holds(Word words) => Keys.Any(key => (Vocabulary.WordsOf(key) & words) != 0);

        public bool IsWithin(ObjectList other) => parent == other || (parent?.IsWithin(other) ?? false);

        public bool IsOfGoods(ObjectList records) => Holds(Word.Quantity) || (WordsFrom(records) & (Word.Product | Word.Line)) != 0;

        public string PathFrom(ObjectList outer) => outer.Path == "" ? path : path[(outer.Path.Length + 1)..];

        public Word WordsFrom(ObjectList outer) => Vocabulary.WordsOf(PathFrom(outer));
    }

    /// <summary>Gathers the lists of objects from a file's tokens.</summary>
    private sealed class Outline
    {
        private readonly Stack<(string Path, ObjectList List, bool IsList)> _open = [];
        private string _key = "";

        public List<ObjectList> Lists { get; } = [new("", null)];

        public void Take(ref Utf8JsonReader json)
        {
            (string outer, ObjectList list, bool isInList) = _open.Count == 0 ? ("", Lists[0], true) : _open.Peek();
            string path = isInList ? outer : $"{outer}.{_key}".TrimStart('.');
            switch (json.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _key = json.GetString()!;
                    break;
                case JsonTokenType.StartArray:
                    _open.Push((path, list, IsList: true));
                    break;
                case JsonTokenType.StartObject:
                    _open.Push((path, isInList ? CountIn(path, list) : list, IsList: false));
                    break;
                case JsonTokenType.EndArray or JsonTokenType.EndObject:
                    _open.Pop();
                    break;
                default:
                    if (!isInList && list.Keys.Count < Limits.Columns && path.Length > list.Path.Length)
                    {
                        list.Keys.Add(path[list.Path.Length..].TrimStart('.'));
                    }

                    break;
            }
        }

        private ObjectList CountIn(string path, ObjectList outer)
        {
            ObjectList? list = Lists.Find(known => known.Path == path);
            if (list is null)
            {
                list = new(path, outer);
                if (Lists.Count < Limits.Columns)
                {
                    Lists.Add(list);
                }
            }

            list.Count++;
            return list;
        }
    }
}

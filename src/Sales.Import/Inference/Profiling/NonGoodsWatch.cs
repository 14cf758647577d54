using System.IO.Hashing;
using System.Text;

namespace Sales.Import.Inference;

/// <summary>Watches a column that may name products for the first tip, gift card or other thing that is no goods.</summary>
internal sealed class NonGoodsWatch
{
    private const int LongestName = 64;
    private const int MostHashes = 100_000;
    private const int MostFinds = 100;

    // Reading a name's words takes far longer than looking its hash up.
    private readonly HashSet<ulong> _hashesSeen = [];
    private int _finds;

    /// <summary>Notes a value, and tells whether it is a new name of something that is no goods.</summary>
    public bool Finds(ReadOnlySpan<byte> name)
    {
        if (name.Length is 0 or > LongestName || _finds == MostFinds)
        {
            return false;
        }

        if (_hashesSeen.Count == MostHashes)
        {
            _hashesSeen.Clear();
        }

        bool isNew = _hashesSeen.Add(XxHash3.HashToUInt64(name));
        if (!isNew || !Vocabulary.KindsOfWhole(Encoding.UTF8.GetString(name)).HasFlag(RowKind.NotGoods))
        {
            return false;
        }

        _finds++;
        return true;
    }
}

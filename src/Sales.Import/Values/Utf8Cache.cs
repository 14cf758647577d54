using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;

namespace Sales.Import.Values;

/// <summary>Remembers what was made of some bytes, so that a value that repeats costs no allocation. It forgets when full.</summary>
internal sealed class Utf8Cache<T>
{
    private const int MostBytes = 16 << 20;
    private const int BytesAnEntry = 100;

    private readonly Dictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _entries =
        new Dictionary<byte[], T>(new BytesComparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    private int _size;

    public bool TryGet(ReadOnlySpan<byte> key, [MaybeNullWhen(false)] out T value) => _entries.TryGetValue(key, out value);

    public T Add(ReadOnlySpan<byte> key, T value)
    {
        _size += key.Length + BytesAnEntry;
        if (_size > MostBytes)
        {
            _entries.Dictionary.Clear();
            _size = 0;
        }

        _entries[key] = value;
        return value;
    }
}

file sealed class BytesComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<byte> alternate) => (int)XxHash3.HashToUInt64(alternate);

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}

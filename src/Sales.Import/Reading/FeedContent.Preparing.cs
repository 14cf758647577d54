using System.IO.Compression;
using Sales.Import.Reading.Workbooks;

namespace Sales.Import.Reading;

// Tells a file's form from its bytes, and unpacks or decodes it.
internal sealed partial class FeedContent
{
    /// <summary>Makes this content ready or, if it is a zip, puts the files that it holds in its place in a list.</summary>
    private void Prepare(List<FeedContent> contents, CancellationToken cancellationToken)
    {
        UnpackGzip(cancellationToken);
        if (TryPrepareTable(cancellationToken))
        {
            return;
        }

        using var zip = new Zip(Name, OpenRead(), _mostUnpacked, cancellationToken);
        ZipArchiveEntry[] exports = zip.Exports;
        if (exports.Length == 0)
        {
            throw new SalesImportException($"{Name} is a zip file with no export in it. Fetch it again.");
        }

        contents.Clear();
        foreach (ZipArchiveEntry entry in exports)
        {
            // The files share the zip's limit, so that packing them twice does not multiply it.
            var inner = new FeedContent($"{Name}/{Zip.PathOf(entry)}", _encoding) { GuessCodePage = GuessCodePage };
            inner._mostUnpacked = Math.Max(_mostUnpacked / exports.Length, (entry.CompressedLength * Limits.PackingRatio) + entry.Length);
            contents.Add(inner);
            inner.Rewrite((_, to) => zip.Unpack(entry, to));
            inner.UnpackGzip(cancellationToken);
            if (!inner.TryPrepareTable(cancellationToken))
            {
                throw new SalesImportException($"{inner.Name} is a zip inside a zip. Unzip it, and load what it holds.");
            }
        }

        Dispose();
    }

    private void UnpackGzip(CancellationToken cancellationToken)
    {
        if (Head() is [0x1F, 0x8B, ..])
        {
            Rewrite((from, to) => Gzip.Unpack(Name, from, to, _mostUnpacked, cancellationToken));
        }
    }

    /// <summary>Prepares a workbook or text. It is false for a zip that is no workbook.</summary>
    private bool TryPrepareTable(CancellationToken cancellationToken)
    {
        if (Zip.Starts(Head()))
        {
            using var zip = new Zip(Name, OpenRead(), _mostUnpacked, cancellationToken);
            if (XlsxFile.IsIn(zip))
            {
                StoreSheets(sheets => XlsxFile.Read(Name, zip, sheets), cancellationToken);
            }
            else if (OdsFile.IsIn(zip))
            {
                StoreSheets(sheets => OdsFile.Read(Name, zip, sheets), cancellationToken);
            }

            return Workbook is not null;
        }

        if (XlsFile.Starts(Head()))
        {
            StoreSheets(sheets => XlsFile.Read(this, _encoding, sheets), cancellationToken);
        }
        else
        {
            PrepareText(cancellationToken);
        }

        return true;
    }

    private void PrepareText(CancellationToken cancellationToken)
    {
        if (TextEncodings.Detect(this, _encoding, cancellationToken) is { } encoding)
        {
            Rewrite((from, to) => TextEncodings.ToUtf8(Name, from, encoding, to, cancellationToken));
        }

        if (Head().StartsWith(Trimming.ByteOrderMark))
        {
            _start += Trimming.ByteOrderMark.Length;
        }

        if (TextForms.InsideFence(Head(), OpenRead()) is var (start, length))
        {
            _stream = new StreamView(OpenRead(), start, length);
            _start = 0;
        }

        ReadOnlySpan<byte> text = Trimming.Trim(Head());
        if (text.IsEmpty && OpenRead().Length <= HeadSize)
        {
            throw Empty();
        }

        switch (TextForms.Of(Name, text))
        {
            case TextForm.Json:
                Format = FeedFormat.Json;
                break;
            case TextForm.WebPage:
                StoreSheets(sheets => WebPage.Read(Name, OpenRead(), sheets), cancellationToken);
                break;
            case TextForm.XmlSpreadsheet:
                StoreSheets(sheets => XmlSpreadsheet.Read(Name, OpenRead(), sheets), cancellationToken);
                break;
        }
    }

    private void StoreSheets(Action<SheetWriter> read, CancellationToken cancellationToken)
    {
        Format = FeedFormat.Workbook;
        Workbook = Own(new SheetStore());
        Workbook.Fill(Name, read, _mostUnpacked, cancellationToken);
        if (Workbook.Sheets.Count == 0)
        {
            throw Empty();
        }
    }

    private SalesImportException Empty() =>
        new($"{Name} is empty, as after a failed export. Export it again. A day without sales needs a header alone, or [].");

    private void Rewrite(Action<Stream, Stream> copy)
    {
        Stream rewritten = Own(TemporaryFile.Create());
        copy(OpenRead(), rewritten);
        _stream = rewritten;
        _start = 0;
    }
}

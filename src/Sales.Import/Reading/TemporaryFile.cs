namespace Sales.Import.Reading;

internal static class TemporaryFile
{
    /// <summary>An empty file that lasts while it is open, so that even a killed process leaves nothing behind.</summary>
    public static FileStream Create()
    {
        var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(file.Name);
        return file;
    }
}

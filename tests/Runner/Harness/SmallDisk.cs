namespace Simulazione.Runner.Tests;

/// <summary>
/// A real file system that can be filled: a tmpfs in a mount namespace of its own, which goes with the process that holds it.
/// </summary>
internal sealed class SmallDisk : IDisposable
{
    private const int Size = 4 << 20;

    private readonly TempFolder mountPoint = new();
    private readonly ChildProcess holder;

    public SmallDisk()
    {
        var script = $"mount -t tmpfs -o size={Size} none \"$0\" && touch \"$0/ready\" && read _";
        holder = new ChildProcess("unshare", ["--mount", "--map-root-user", "sh", "-c", script, mountPoint.Root]);
        Root = $"/proc/{holder.Id}/root{mountPoint.Root}";
        ChildProcess.Await(() => IsMounted || holder.HasExited);
    }

    public string Root { get; }

    public bool IsMounted => File.Exists(Path.Combine(Root, "ready"));

    private string Ballast => Path.Combine(Root, "ballast");

    public void FillLeaving(int bytes)
    {
        using var ballast = new FileStream(Ballast, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        Assert.Throws<IOException>(() => ballast.Write(new byte[Size]));
        ballast.SetLength(ballast.Length - bytes);
    }

    public void Free() => File.Delete(Ballast);

    public void Dispose()
    {
        holder.Dispose();
        mountPoint.Dispose();
    }
}

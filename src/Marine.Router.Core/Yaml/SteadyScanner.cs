using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace Marine.Router.Core.Yaml;

/// <summary>A scanner that stays at the comma after an anchored value until it is consumed.</summary>
/// <remarks>The library's parser looks ahead twice there, and with its own scanner cannot read <c>{ a: &amp;x 1, b: 2 }</c>.</remarks>
internal sealed class SteadyScanner(string text) : IScanner
{
    private readonly Scanner _scanner = new(new StringReader(text));
    private (Token? BeforeLast, Token? Last) _consumed;

    public Mark CurrentPosition => _scanner.CurrentPosition;

    public Token? Current => _scanner.Current;

    public bool MoveNext() => _scanner.MoveNext();

    public bool MoveNextWithoutConsuming() => (_consumed is (Anchor, YamlDotNet.Core.Tokens.Scalar) && Current is FlowEntry) || _scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent()
    {
        _consumed = (_consumed.Last, Current);
        _scanner.ConsumeCurrent();
    }
}

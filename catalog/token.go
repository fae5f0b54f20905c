package catalog

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.org/etdgraph/internal/text"
)

const (
	tokenSetting = "tokens"
	// tokenPrefix lets a scanner of leaked secrets tell a token.
	tokenPrefix      = "etd_"
	longestTokenName = 64
)

// LocalActor is what the history calls a command on the store's own machine. No token can have the name.
const LocalActor = "command line"

// ErrDenied means that a token or session is unknown, revoked or expired.
var ErrDenied = errors.New("the token is unknown, revoked or expired")

// Token is a right to write over the network. Its name is the actor of what it writes.
type Token struct {
	Name    string    `json:"name"`
	Created time.Time `json:"created"`
	// Expires is zero for a token that lasts until it is revoked.
	Expires time.Time `json:"expires,omitzero"`
}

// Expired reports whether the token has run out by a time.
func (t Token) Expired(now time.Time) bool { return !t.Expires.IsZero() && !now.Before(t.Expires) }

// keptToken is a token as it is stored.
type keptToken struct {
	Token
	// Hash needs no salt or stretching, since the secret is long and random.
	Hash string `json:"hash"`
	// SessionKey signs the token's sessions, which therefore end with it.
	SessionKey string `json:"sessionKey"`
	// Ended holds the sessions that were ended early, until they would have run out.
	Ended map[string]time.Time `json:"ended,omitempty"`
}

// CreateToken makes a token and returns its secret, of which only a hash is
// stored. With a zero expiry it lasts until it is revoked.
func (c *Catalog) CreateToken(ctx context.Context, name string, expires time.Time) (secret string, err error) {
	name = tokenName(name)
	token := Token{Name: name, Created: c.now().UTC().Truncate(time.Second), Expires: expires.UTC()}
	switch {
	case name == "" || utf8.RuneCountInString(name) > longestTokenName || !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }):
		return "", conflictf("a token's name must have 1 to %d printable characters", longestTokenName)
	case text.Fold(name) == LocalActor:
		return "", conflictf("%q is what the history calls a local command; choose another name", LocalActor)
	case token.Expired(c.now()):
		return "", conflictf("the token would expire at %s, which has passed", token.Expires.Format(time.RFC3339))
	}
	secret = tokenPrefix + rand.Text() + rand.Text()
	err = c.changeTokens(ctx, func(tokens []keptToken) ([]keptToken, error) {
		if tokenNamed(tokens, name) >= 0 {
			return nil, conflictf("there is a token named %q already; revoke it first, or choose another name", name)
		}
		return append(tokens, keptToken{Token: token, Hash: hashSecret(secret), SessionKey: rand.Text()}), nil
	})
	if err != nil {
		return "", err
	}
	return secret, nil
}

// RevokeToken ends a token and its sessions. The name can then be given to a new one.
func (c *Catalog) RevokeToken(ctx context.Context, name string) error {
	return c.changeTokens(ctx, func(tokens []keptToken) ([]keptToken, error) {
		i := tokenNamed(tokens, tokenName(name))
		if i < 0 {
			return nil, fmt.Errorf("the token %q: %w", name, ErrNotFound)
		}
		return slices.Delete(tokens, i, i+1), nil
	})
}

// Tokens returns the tokens that have not been revoked, oldest first.
func (c *Catalog) Tokens() ([]Token, error) {
	kept, err := c.keptTokens()
	tokens := make([]Token, len(kept))
	for i, t := range kept {
		tokens[i] = t.Token
	}
	return tokens, err
}

// Authenticate returns the token that has a secret, or [ErrDenied].
func (c *Catalog) Authenticate(secret string) (Token, error) {
	t, err := c.tokenWith(secret)
	return t.Token, err
}

func (c *Catalog) tokenWith(secret string) (keptToken, error) {
	hash := []byte(hashSecret(secret))
	return c.liveToken(func(t keptToken) bool { return subtle.ConstantTimeCompare(hash, []byte(t.Hash)) == 1 })
}

func (c *Catalog) liveToken(fits func(keptToken) bool) (keptToken, error) {
	tokens, err := c.keptTokens()
	if err != nil {
		return keptToken{}, err
	}
	i := slices.IndexFunc(tokens, fits)
	if i < 0 || tokens[i].Expired(c.now()) {
		return keptToken{}, ErrDenied
	}
	return tokens[i], nil
}

// keptTokens reads the setting on every call, since another node may have changed it.
func (c *Catalog) keptTokens() (tokens []keptToken, err error) {
	setting, err := c.journal.Setting(tokenSetting)
	if err == nil && setting != "" {
		err = json.Unmarshal([]byte(setting), &tokens)
	}
	if err != nil {
		return nil, fmt.Errorf("read the tokens: %w", err)
	}
	return tokens, nil
}

func (c *Catalog) changeTokens(ctx context.Context, change func([]keptToken) ([]keptToken, error)) error {
	return c.write(ctx, func() error {
		tokens, err := c.keptTokens()
		if err == nil {
			tokens, err = change(tokens)
		}
		if err != nil {
			return err
		}
		setting, err := json.Marshal(tokens)
		if err != nil {
			return err
		}
		return c.journal.SetSetting(tokenSetting, string(setting))
	})
}

func tokenName(written string) string {
	return norm.NFC.String(strings.Join(strings.Fields(written), " "))
}

func tokenNamed(tokens []keptToken, name string) int {
	return slices.IndexFunc(tokens, func(t keptToken) bool { return strings.EqualFold(t.Name, name) })
}

func hashSecret(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

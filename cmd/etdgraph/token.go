package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

var tokenTasks = []folder.Handler{tokenCreateCall, tokenListCall, tokenRevokeCall}

func (p *program) tokenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "token",
		Short: "Make, list and revoke the tokens that let staff and programs write",
		Long: `A token opens the write API and the staff pages at /staff/. Until one is made,
nothing can be written over the network. The history records each change under its name.`,
		Example: "  etdgraph token create ilse --expires 90d",
		RunE: func(cmd *cobra.Command, _ []string) error {
			return usageError(cmd, errors.New("say what to do: create, list or revoke"))
		},
	}
	cmd.AddCommand(p.tokenCreateCommand(), p.tokenListCommand(), p.tokenRevokeCommand())
	return cmd
}

func (p *program) tokenCreateCommand() *cobra.Command {
	var expires string
	cmd := &cobra.Command{
		Use:     "create NAME",
		Short:   "Make a token and print it; it cannot be shown again",
		Example: "  TOKEN=$(etdgraph token create deposit-script --expires 90d)",
		RunE: func(cmd *cobra.Command, names []string) error {
			if len(names) != 1 {
				return usageError(cmd, errors.New("give one name, for the person or program that will use the token"))
			}
			ends, err := parseExpiry(expires, time.Now())
			if err != nil {
				return err
			}
			return p.withFolder(cmd.Context(), false, func(f *folder.Folder) error {
				secret, err := tokenCreateCall.on(cmd.Context(), f, catalog.Token{Name: names[0], Expires: ends})
				if err == nil {
					_, err = fmt.Fprintln(p.stdout, secret)
				}
				return err
			})
		},
	}
	cmd.Flags().StringVar(&expires, "expires", "", "`when` the token stops working: after 12h or 90d, or on a date such as 2031-06-30 (default: never)")
	return cmd
}

// parseExpiry reads a length of time, a moment, or a day, which starts at midnight UTC.
func parseExpiry(written string, now time.Time) (time.Time, error) {
	lower := strings.ToLower(strings.TrimSpace(written))
	if lower == "" || lower == "never" {
		return time.Time{}, nil
	}
	if count, ok := strings.CutSuffix(lower, "d"); ok {
		if days, err := strconv.ParseUint(count, 10, 16); err == nil {
			return now.AddDate(0, 0, int(days)), nil
		}
	}
	if length, err := time.ParseDuration(lower); err == nil {
		return now.Add(length), nil
	}
	for _, layout := range []string{time.DateOnly, time.RFC3339} {
		if moment, err := time.Parse(layout, strings.ToUpper(lower)); err == nil && !moment.IsZero() {
			return moment, nil
		}
	}
	return time.Time{}, fmt.Errorf("--expires is a length such as 12h or 90d, or a date such as 2031-06-30, not %q", written)
}

func (p *program) tokenListCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "Show each token's name and dates",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			tokens, err := tokenListCall.ask(cmd.Context(), p, false)
			switch {
			case err != nil:
				return err
			case asJSON:
				return writeJSON(p.stdout, append([]catalog.Token{}, tokens...))
			}
			return p.printTokens(tokens)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	return cmd
}

func (p *program) printTokens(tokens []catalog.Token) error {
	if len(tokens) == 0 {
		p.notice("There are no tokens, so nothing can be written over the network. Make one with: etdgraph token create NAME")
		return nil
	}
	const layout = "2006-01-02 15:04 MST"
	table := tabwriter.NewWriter(p.stdout, 0, 0, 2, ' ', 0)
	for _, t := range tokens {
		end := "expires " + t.Expires.UTC().Format(layout)
		if t.Expires.IsZero() {
			end = "never expires"
		} else if t.Expired(time.Now()) {
			end = "expired " + t.Expires.UTC().Format(layout)
		}
		fmt.Fprintf(table, "%s\tmade %s\t%s\n", t.Name, t.Created.UTC().Format(layout), end)
	}
	return table.Flush()
}

func (p *program) tokenRevokeCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "revoke NAME",
		Short:   "End a token, and sign out everyone who signed in with it",
		Example: "  etdgraph token revoke ilse",
		RunE: func(cmd *cobra.Command, names []string) error {
			if len(names) != 1 {
				return usageError(cmd, errors.New("name one token, as token list shows it"))
			}
			return say(cmd.Context(), p, tokenRevokeCall, names[0])
		},
	}
}

var tokenCreateCall = newCall("token create", func(ctx context.Context, site folder.Site, t catalog.Token) (secret string, err error) {
	return site.Catalog.CreateToken(ctx, t.Name, t.Expires)
})

var tokenListCall = newCall("token list", func(_ context.Context, site folder.Site, _ folder.None) ([]catalog.Token, error) {
	return site.Catalog.Tokens()
})

var tokenRevokeCall = newCall("token revoke", func(ctx context.Context, site folder.Site, name string) (string, error) {
	err := site.Catalog.RevokeToken(ctx, name)
	if errors.Is(err, catalog.ErrNotFound) {
		err = fmt.Errorf("no token is named %q; see etdgraph token list", name)
	}
	return "Revoked " + name, err
})

package main

import (
	"embed"
	"log"
	"net/http"
	"strings"
	"time"

	"github.com/twiggen/twiggen/examples/blog/models"
	"github.com/twiggen/twiggen/examples/blog/tpl"
	twig "github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
)

// The templates are not among these: they are compiled into package tpl.
//
//go:embed static locales/*.po
var files embed.FS

type site struct {
	store   *models.Store
	catalog *gettext.Catalog
	outbox  *log.Logger // stands in for a mail server
}

func newSite(outbox *log.Logger) (http.Handler, error) {
	catalog, err := gettext.Load(files, "locales")
	if err != nil {
		return nil, err
	}
	s := &site{store: models.NewStore(), catalog: catalog, outbox: outbox}

	mux := http.NewServeMux()
	mux.Handle("GET /static/", http.FileServerFS(files))
	for lang, root := range map[string]string{"en": "", "de": "/de"} {
		pages := http.NewServeMux()
		for pattern, handler := range map[string]pageHandler{
			"GET /{$}":           s.index,
			"GET /search":        s.search,
			"GET /posts/{slug}":  s.post,
			"POST /posts/{slug}": s.comment,
			"POST /preview":      s.preview,
			"/":                  s.notFound,
		} {
			pages.Handle(pattern, s.inLanguage(lang, root, handler))
		}
		mux.Handle(root+"/", http.StripPrefix(root, pages))
	}
	return http.NewCrossOriginProtection().Handler(mux), nil
}

type pageHandler func(http.ResponseWriter, *http.Request, models.Page)

// inLanguage puts the translator and the locale where templates look for them:
// in the request's context.
func (s *site) inLanguage(lang, root string, next pageHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx := twig.WithLocale(twig.WithTranslator(r.Context(), s.catalog), lang)
		next(w, r.WithContext(ctx), models.Page{Lang: lang, Root: root, Path: r.URL.EscapedPath()})
	}
}

func (s *site) indexView(r *http.Request, page models.Page) twig.View {
	query := strings.TrimSpace(r.FormValue("q"))
	return tpl.IndexView(tpl.IndexData{Page: page, Posts: s.store.Search(query), Query: query})
}

func (s *site) index(w http.ResponseWriter, r *http.Request, page models.Page) {
	s.indexView(r, page).ServeHTTP(w, r)
}

// search sends one block of the front page, which a script swaps in.
func (s *site) search(w http.ResponseWriter, r *http.Request, page models.Page) {
	s.indexView(r, page).Block(tpl.IndexBlockResults).ServeHTTP(w, r)
}

func (s *site) post(w http.ResponseWriter, r *http.Request, page models.Page) {
	post, ok := s.store.Post(r.PathValue("slug"))
	if !ok {
		s.notFound(w, r, page)
		return
	}
	tpl.PostView(tpl.PostData{Page: page, Post: post}).ServeHTTP(w, r)
}

func (s *site) comment(w http.ResponseWriter, r *http.Request, page models.Page) {
	post, ok := s.store.Post(r.PathValue("slug"))
	if !ok {
		s.notFound(w, r, page)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, 64<<10)
	form := models.CheckForm(r.PostFormValue("name"), r.PostFormValue("text"))
	if !form.Valid() {
		respond(w, r, http.StatusUnprocessableEntity, tpl.PostView(tpl.PostData{Page: page, Post: post, Form: form}))
		return
	}

	comment := models.Comment{Name: form.Name.Value, Text: form.Text.Value, Posted: time.Now()}
	s.store.AddComment(post.Slug, comment)
	var mail strings.Builder
	if err := tpl.RenderMailCommentTxt(&mail, tpl.MailCommentTxtData{Post: post, Comment: comment}); err != nil {
		log.Print(err)
	} else {
		s.outbox.Print(&mail)
	}
	http.Redirect(w, r, page.Root+"/posts/"+post.Slug+"#comments", http.StatusSeeOther)
}

// preview sends one turn of the loop over a post's comments, which a script swaps in.
func (s *site) preview(w http.ResponseWriter, r *http.Request, _ models.Page) {
	r.Body = http.MaxBytesReader(w, r.Body, 64<<10)
	form := models.CheckForm(r.PostFormValue("name"), r.PostFormValue("text"))
	if !form.Valid() {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	tpl.PostBlockCommentView(models.Comment{Name: form.Name.Value, Text: form.Text.Value, Posted: time.Now()}).ServeHTTP(w, r)
}

func (s *site) notFound(w http.ResponseWriter, r *http.Request, page models.Page) {
	respond(w, r, http.StatusNotFound, tpl.NotFoundView(tpl.NotFoundData{Page: page}))
}

// respond sends a page with a status other than 200, or an apology if it fails.
func respond(w http.ResponseWriter, r *http.Request, status int, view twig.View) {
	if err := twig.Respond(w, r, status, view); err != nil {
		log.Print(err)
		http.Error(w, "Sorry, this page is broken.", http.StatusInternalServerError)
	}
}

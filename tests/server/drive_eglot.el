;;; Does what a user would, and prints what Emacs shows as JSON.  -*- lexical-binding: t -*-

(require 'eglot)
(require 'json)

(defun drive-until (what condition)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.02)
      ;; Batch mode is never idle, and Eglot sends changes when it is.
      (dolist (timer (copy-sequence timer-idle-list))
        (unless (timer--repeat-delay timer)
          (timer-event-handler timer))))))

(defun drive-open (file)
  (find-file file)
  (run-hooks 'post-command-hook)
  (drive-until "the server" #'eglot-managed-p)
  (flymake-start)
  (drive-until "diagnostics" #'flymake-diagnostics))

(defun drive-diagnostics ()
  (vconcat
   (mapcar (lambda (each)
             (vector (symbol-name (flymake-diagnostic-type each))
                     (buffer-substring-no-properties (flymake-diagnostic-beg each) (flymake-diagnostic-end each))))
           (flymake-diagnostics))))

(defun drive-go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun drive-report (name value)
  (princ (concat (json-encode (vector name value)) "\n")))

(drive-open "a.gram")
(drive-report "diagnostics" (drive-diagnostics))

(let (hover)
  (drive-go-to "S")
  ;; Eglot documents only a buffer that is in a window.
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (drive-until "the hover" (lambda () hover))
  (drive-report "hover" (substring-no-properties hover)))

(setq-default eglot-workspace-configuration '(:gram (:defaultTargets ["ll1"])))
(let ((before (drive-diagnostics)))
  (eglot-signal-didChangeConfiguration (eglot-current-server))
  (drive-until "the setting" (lambda () (not (equal before (drive-diagnostics))))))
(drive-report "with a target" (drive-diagnostics))

(let ((completing-read-function (lambda (&rest _) "Left-factor S"))
      (last-nonmenu-event ?\r)
      (conflict (car (flymake-diagnostics))))
  (eglot-code-actions (flymake-diagnostic-beg conflict) (flymake-diagnostic-end conflict) "quickfix" t))
(drive-until "the conflict to go" (lambda () (not (flymake-diagnostics))))
(drive-report "fixed" (buffer-substring-no-properties (point-min) (point-max)))

(drive-go-to "S'")
(eglot-rename "Rest")
(drive-report "renamed" (buffer-substring-no-properties (point-min) (point-max)))

(drive-open "b.y")
(drive-report "yacc" (drive-diagnostics))

(with-current-buffer (jsonrpc-stderr-buffer (eglot-current-server))
  (drive-report "log" (buffer-string)))
(eglot-shutdown (eglot-current-server) nil 60)
